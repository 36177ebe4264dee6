"""Writes the generated samples beside it, each with the tool that people use for its format.

Every file holds the same 24 rows: a day each from 2024-01-01, a = row / 4 - 2 (missing in row 5)
and b = 1000 + 3 * row. Those named for their index or clock have other times. Needs numpy, pandas,
pyarrow, polars, deltalake and openpyxl; the tests do not run it.
"""

import base64
import datetime
import decimal
import os
import re
import shutil
import zipfile
from pathlib import Path

import deltalake
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from pyarrow.parquet import encryption

os.chdir(Path(__file__).parent)
days = [datetime.datetime(2024, 1, 1 + row) for row in range(24)]
a = [None if row == 5 else row / 4 - 2 for row in range(24)]
b = [1000 + 3 * row for row in range(24)]
frame = pd.DataFrame({"a": a, "b": b}, index=pd.DatetimeIndex(days))


def arrow(time, first, second):
    values = [v if v is None else decimal.Decimal(v) for v in a] if pa.types.is_decimal(first) else a
    columns = [pa.array(days).cast(time), pa.array(values).cast(first), pa.array(b).cast(second)]
    return pa.table(columns, names=["time", "a", "b"])


frame.to_parquet("pandas-snappy.parquet")
frame.tz_localize("UTC").to_parquet("pandas-gzip.parquet", compression="gzip", row_group_size=7)
polars = pl.DataFrame({"time": days, "a": a, "b": b})
polars.with_columns(pl.col("time").cast(pl.Date)).write_parquet("polars-zstd.parquet")
polars.with_columns(pl.col("a").cast(pl.Decimal(30, 2))).write_parquet("polars-lz4.parquet", compression="lz4")
pq.write_table(arrow(pa.timestamp("ns"), pa.float16(), pa.uint16()), "nanos-half.parquet", data_page_version="2.0")
pq.write_table(
    arrow(pa.timestamp("ms"), pa.decimal128(5, 2), pa.decimal128(21, 2)),
    "millis-decimal.parquet", compression="none", store_decimal_as_integer=True)
pq.write_table(arrow(pa.date32(), pa.float32(), pa.int32()), "brotli.parquet", compression="brotli")
Path("spark").mkdir(exist_ok=True)
for part in range(2):  # Spark's layout and its INT96 times, written by Arrow
    rows = arrow(pa.timestamp("us"), pa.decimal128(12, 2), pa.int64()).slice(12 * part, 12)
    pq.write_table(rows, f"spark/part-0000{part}.snappy.parquet", flavor="spark", store_decimal_as_integer=True)
Path("spark/_SUCCESS").touch()

frame.to_excel("pandas.xlsx")
book = openpyxl.Workbook()
book.epoch = CALENDAR_MAC_1904
book.active.title = "Notes"
book.active.append(["Generated for tests"])
sheet = book.create_sheet("Data")
for row in [[None, "Readings"], [], [None, "when", "a", "b"], *([None, *r] for r in zip(days, a, b))]:
    sheet.append(row)
sheet.append([None, "Total", 1, 2])
book.save("mac-1904.xlsx")

array = frame.to_numpy()
np.save("float64.npy", array)
np.save("float32-fortran.npy", np.asfortranarray(array, np.float32))
np.save("float16-big-endian.npy", array.astype(">f2"))
np.save("batches.npy", array.reshape(4, 6, 2))
np.save("batches-fortran.npy", np.asfortranarray(array.reshape(4, 6, 2)))
np.save("uint8.npy", np.array([[0, 255], [128, 7]], np.uint8))
np.save("int64.npy", np.array([[-5, 2**40], [3, -(2**40)]]))

frame.to_period("D").to_parquet("pandas-period.parquet")
frame.set_axis(pd.period_range("2024-01-01", periods=24, freq="W-WED")).to_parquet("pandas-weeks.parquet")
frame.set_axis(pd.period_range("2024-01-01", periods=24, freq="Q-MAR")).to_parquet("pandas-quarters.parquet")
frame.tz_localize("Asia/Kolkata").to_parquet("pandas-zone.parquet")
frame.set_axis(frame.index - frame.index[0]).to_parquet("pandas-timedelta.parquet")
levels = pd.MultiIndex.from_tuples([("north", 1, "a"), ("it's", 2, "b")])
frame.set_axis(levels, axis=1).to_parquet("pandas-levels.parquet")
frame.assign(id=[f"row-{day:%d}" for day in days], tags=[[1, 2]] * 24).to_parquet("lists.parquet")
pq.write_table(pa.table({"tags": [[1, 2]] * 24}), "only-lists.parquet")


class PlainKeys(encryption.KmsClient):
    def wrap_key(self, key, master):
        return base64.b64encode(key)


for name, plain in (("footer", False), ("column", True)):
    keys = encryption.EncryptionConfiguration(footer_key="f", column_keys={"c": ["a"]}, plaintext_footer=plain)
    factory = encryption.CryptoFactory(lambda config: PlainKeys())
    properties = factory.file_encryption_properties(encryption.KmsConnectionConfig(), keys)
    pq.write_table(pa.table({"a": a, "b": b}), f"encrypted-{name}.parquet", encryption_properties=properties)

tall = pa.table({"time": days * 2, "sensor": ["a"] * 24 + ["b"] * 24, "level": a + b})
for name in ("hive-series", "delta"):
    shutil.rmtree(name, ignore_errors=True)
pq.write_to_dataset(tall, "hive-series", partition_cols=["sensor"], basename_template="data_{i}.parquet")
deltalake.write_deltalake("delta", tall.slice(0, 5), partition_by=["sensor"])
deltalake.write_deltalake("delta", tall.slice(0, 24), mode="overwrite")
deltalake.DeltaTable("delta").create_checkpoint()
deltalake.write_deltalake("delta", tall.slice(24), mode="append")
for version in range(2):  # as when the log has been cleaned up
    Path(f"delta/_delta_log/{version:020}.json").unlink()

clocks = [datetime.time((22 + row) % 24) for row in range(24)]
for name, times in (("iso-dates", days), ("clocks", clocks)):
    book = openpyxl.Workbook(iso_dates=times is days)
    for row in [["when", "a", "b"], *zip(times, a, b)]:
        book.active.append(row)
    book.save(f"{name}.xlsx")

pq.write_table(pa.table({"time": days, "a": a, "b": b}), "checksums.parquet", compression="none", write_page_checksum=True)
elapsed = pa.array([day - days[0] for day in days], pa.duration("ms"))
pq.write_table(pa.table({"time": elapsed, "a": a, "b": b}), "arrow-duration.parquet")
with zipfile.ZipFile("iso-dates.xlsx") as usual, zipfile.ZipFile("strict.xlsx", "w", zipfile.ZIP_DEFLATED) as strict:
    for name in usual.namelist():  # openpyxl's workbook, in the namespaces of Strict Open XML
        text = re.sub(r"schemas.openxmlformats.org/(officeDocument|spreadsheetml)/2006", r"purl.oclc.org/ooxml/\1", usual.read(name).decode())
        strict.writestr(name, text)

# 700 rows in many pages, with nulls alone and in runs; the dictionary of c overflows.
count = np.arange(700)
pages = pa.table({
    "a": pa.array(count * 7 % 13 / 4, mask=count % 11 == 3),
    "b": pa.array((count // 90 / 2).astype("f4"), mask=count // 100 == 2),
    "c": count * count % 641 / 8})
small = dict(data_page_size=200, write_batch_size=37, dictionary_pagesize_limit=900, row_group_size=400, write_statistics=False)
pq.write_table(pages, "pages-1.parquet", **small)
pq.write_table(pages, "pages-2.parquet", data_page_version="2.0", compression="zstd", **small)
pq.write_table(pages, "pages-split.parquet", use_dictionary=False, use_byte_stream_split=["a"], compression="gzip", row_group_size=400)
