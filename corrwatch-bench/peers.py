"""What people would write with NumPy and SciPy in place of Corrwatch, on one thread.

peers.py corrcoef|blocked|tree BATCH.npy   prints the best time in seconds, then V
peers.py script ROWS.csv                   reads a file and takes V of every ten rows
peers.py rolling ROWS.npy                  prints the best time of a rolling matrix's step
peers.py rolling-script ROWS.csv           reads a file and takes such a step every ten rows
peers.py matrix|describe ROWS.csv          reads a file for its correlations, or pandas' summary
peers.py explain ROWS.csv                  reads a file and asks what changed in its last 100 rows
peers.py regimes ROWS.csv                  reads a file and tests it for one cut
peers.py ruptures                          cuts each history on standard input
peers.py versions                          names the libraries
"""

import os
import sys
import time

# Set before NumPy loads. A forced core type would keep OpenBLAS from its best kernel.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
os.environ.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")

import numpy as np


def unit_vectors(batch):
    from scipy.linalg import helmert

    vectors = batch.T @ helmert(len(batch)).T
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def corrcoef(batch):
    matrix = np.corrcoef(batch, rowvar=False)
    np.fill_diagonal(matrix, 0)
    return max(matrix.max(), -matrix.min())


def blocked(batch):
    """Float32 products of the upper triangle, in blocks that stay in the cache."""
    vectors = np.ascontiguousarray(unit_vectors(batch), np.float32)
    room = np.empty(256 * 1024, np.float32)  # a new block each time would cost page faults
    largest = 0.0
    for row in range(0, len(vectors), 256):
        for column in range(row, len(vectors), 1024):
            left, right = vectors[row : row + 256], vectors[column : column + 1024]
            block = room[: len(left) * len(right)].reshape(len(left), len(right))
            np.matmul(left, right.T, out=block)
            if row == column:
                np.fill_diagonal(block, 0)
            largest = max(largest, block.max(), -block.min())
    return largest


def tree(batch):
    """A kd-tree, helped by a radius that holds about ten pairs of independent variables."""
    from scipy.spatial import cKDTree
    from scipy.special import betaincinv

    n, p = batch.shape
    radius = np.sqrt(2 - 2 * np.sqrt(1 - betaincinv(n / 2 - 1, 0.5, 20 / p**2)))
    vectors = unit_vectors(batch)
    folded = vectors * np.sign(vectors[:, :1])
    points = np.vstack([folded, -folded[folded[:, 0] < radius]])
    index = cKDTree(points, leafsize=32)
    distances, _ = index.query(points[index.indices], k=2, distance_upper_bound=radius)
    return 1 - distances[:, 1].min() ** 2 / 2


def drift(window, usual):
    """The largest gap between a window's correlations and the usual ones, in blocks of float32."""
    vectors = standardised(window)
    largest = 0.0
    for row in range(0, len(vectors), 256):
        block = vectors[row : row + 256] @ vectors[row:].T
        block -= usual[row : row + 256, row:]
        largest = max(largest, block.max(), -block.min())
    return largest


def standardised(rows):
    vectors = np.ascontiguousarray((rows - rows.mean(axis=0)).T, np.float32)
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def usual_correlations(rows):
    vectors = standardised(rows[:500])
    return vectors @ vectors.T


def explain(rows, window=100):
    """The largest change of a level and of a link, in the last window and in ten earlier ones."""
    steps = np.diff(rows, axis=0, prepend=rows[:1])
    mean, deviation = rows[:-window].mean(axis=0), rows[:-window].std(axis=0)
    usual = standardised(steps[:-window])
    usual = usual @ usual.T
    for start in np.linspace(0, len(rows) - window, 11).astype(int):
        level = np.abs(rows[start : start + window] - mean).max(axis=0) / deviation
        print(level.max(), drift(steps[start : start + window], usual))


def regimes(rows, block=20):
    """The largest CUSUM of any pair's products in blocks, in their order and in ten shuffles."""
    vectors = standardised(rows[: len(rows) // block * block])
    blocks = vectors.reshape(len(vectors), -1, block).transpose(1, 0, 2)
    products = np.array([(each @ each.T)[np.triu_indices(len(each), 1)] for each in blocks])
    products = (products - products.mean(axis=0)) / products.std(axis=0)
    before = np.arange(1, len(blocks))
    errors = np.sqrt(before * (1 - before / len(blocks)))
    for _ in range(11):
        print((np.abs(products.cumsum(axis=0)[:-1]).max(axis=1) / errors).max())
        np.random.default_rng(1).shuffle(products)


def segment(stream):
    """Binary segmentation by Gaussian likelihood, at every fifth row, with Schwarz's penalty."""
    import ruptures

    n, p = map(int, np.frombuffer(stream.read(8), ">i4"))
    penalty = (p * (p + 1) / 2 + 1) * np.log(n)  # none for the means, as returns have none
    cost = ruptures.costs.CostNormal(add_small_diag=False)
    for returns in np.frombuffer(stream.read(), ">f8").reshape(-1, n, p):
        search = ruptures.Binseg(custom_cost=cost, min_size=max(30, 2 * p), jump=5)
        ends = search.fit_predict(returns.astype(float), pen=penalty)
        print(*(end + 1 for end in ends[:-1]))


def measure(peer, batch):
    """Repeats for two seconds."""
    times = []
    while sum(times) < 2:
        start = time.perf_counter()
        value = peer(batch)
        times.append(time.perf_counter() - start)
    print(min(times), float(value), sep="\n")


def main(name, path=None):
    if name == "versions":
        import scipy

        print(f"NumPy {np.__version__}, SciPy {scipy.__version__}")
    elif name == "ruptures":
        segment(sys.stdin.buffer)
    elif name == "script":
        rows = np.loadtxt(path, delimiter=",", skiprows=1)
        for start in range(0, len(rows), 10):
            print(corrcoef(rows[start : start + 10]))
    elif name == "describe":
        import pandas

        print(pandas.read_csv(path).describe())
    elif name in ("matrix", "explain", "regimes"):
        peer = {"matrix": corrcoef, "explain": explain, "regimes": regimes}[name]
        peer(np.loadtxt(path, delimiter=",", skiprows=1))
    elif name == "rolling":
        rows = np.load(path)
        usual = usual_correlations(rows)
        measure(lambda window: drift(window, usual), rows[-100:])
    elif name == "rolling-script":
        rows = np.loadtxt(path, np.float32, delimiter=",", skiprows=1)
        usual = usual_correlations(rows)
        for end in range(510, len(rows) + 1, 10):
            print(drift(rows[end - 100 : end], usual))
    else:
        peer = {"corrcoef": corrcoef, "blocked": blocked, "tree": tree}[name]
        batch = np.load(path).astype(float)
        peer(batch[:, :100])  # loads the libraries
        measure(peer, batch)


if __name__ == "__main__":
    main(*sys.argv[1:])
