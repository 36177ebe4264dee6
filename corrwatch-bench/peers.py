"""The ways to get the largest |correlation| with NumPy and SciPy, on one thread.

peers.py corrcoef|blocked|tree BATCH.npy   prints the best time in seconds, then V
peers.py script ROWS.csv                   reads a file and takes V of every ten rows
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


def measure(peer, batch):
    """Repeats for two seconds, after a small batch that loads the libraries."""
    peer(batch[:, :100])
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
    elif name == "script":
        rows = np.loadtxt(path, delimiter=",", skiprows=1)
        for start in range(0, len(rows), 10):
            print(corrcoef(rows[start : start + 10]))
    else:
        peer = {"corrcoef": corrcoef, "blocked": blocked, "tree": tree}[name]
        measure(peer, np.load(path).astype(float))


if __name__ == "__main__":
    main(*sys.argv[1:])
