#!/usr/bin/env python3
"""Writes the binary files beside this script, with h5py, NumPy, SciPy, pandas and openpyxl.

Each holds 100 samples of a current I, 1.5 + sin(2 pi k / 20), and most a voltage U, 300 + 2 cos(2 pi k / 20).
LibraryFilesTest says how each must be read.
"""

import os
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
from scipy.io import savemat

os.chdir(Path(__file__).parent)
k = np.arange(100)
t = k / 1000
current = 1.5 + np.sin(np.pi * k / 10)
voltage = 300 + 2 * np.cos(np.pi * k / 10)

with h5py.File("attributes.h5", "w", libver="latest") as file:
    file.attrs["sample_rate"] = 1000
    file["run/I"] = current.astype(">f4")
    file["run/I"].attrs["units"] = "A"
    file.create_dataset("run/U", data=voltage, compression="gzip", shuffle=True, chunks=(30,), maxshape=(None,))
    file["run/U"].attrs["dt"] = np.float32(0.01)
    file["run/loop"] = file["run"]

with h5py.File("matrix.h5", "w", userblock_size=512) as file:
    file.create_dataset("data", data=np.c_[t, current, voltage], chunks=(33, 2), compression="lzf")
    file["data"].attrs["columns"] = ["time", "I", "U"]

with h5py.File("groups.h5", "w") as file:
    file["a/time"] = k
    file["a/time"].attrs["unit"] = "ms"
    file["a/I"] = current
    records = np.zeros(100, [("time", "i8"), ("state", "S2"), ("U", "f4")])
    records["time"] = 1772618400 * 10**9 + 100 * k
    records["U"] = voltage
    file["b"] = records

with h5py.File("doubts.h5", "w", libver="latest") as file:
    file["t1"] = t
    file["t2"] = 10 * t
    file["I"] = current
    file["z"] = current + 1j
    file.create_dataset("swizzled", data=[current, voltage], chunks=(1, 50), maxshape=(2, None))

with h5py.File("packed.h5", "w") as file:
    file["meta/fs"] = 1000.0
    file["flow/rate"] = 5
    file["I"] = np.round(1e4 * (current - 1.5)).astype("i2")
    file["I"].attrs.update(scale_factor=1e-4, add_offset=1.5)
    file.create_dataset("U", (100,), "f8", chunks=(20,))[:60] = voltage[:60]


def matlab(group, name, kind, data):
    """A variable as MATLAB's -v7.3 stores it."""
    node = group.create_group(name) if data is None else group.create_dataset(name, data=data)
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


with h5py.File("version73.mat", "w", userblock_size=512, libver="latest") as file:
    run = matlab(file, "run", "struct", None)
    matlab(run, "I", "double", [current])
    matlab(run, "Fs", "double", [[1000.0]])
    matlab(run, "unit", "char", np.array([[ord("A")]], "u2"))
    cell = matlab(file.create_group("#refs#"), "a", "double", np.c_[voltage])
    matlab(file, "slow", "cell", np.array([[cell.ref]], h5py.ref_dtype))
    matlab(file, "Ts", "double", [[0.01]])
with open("version73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

savemat("version4.mat", {"Tinterval": float(np.float32(0.001)), "Version": "6.1", "I": np.c_[current]}, format="4")
savemat("struct.mat", {"run": {"scope": {"I": current, "unit": "A"}, "Fs": 1000}})
channels = np.array([("I", current, 1000), ("U", voltage, 100)], [("name", "O"), ("data", "O"), ("fs", "O")])
savemat("compressed.mat", {"channels": channels}, do_compression=True)
savemat("datenum.mat", {"time": 740045 + k / 86400, "I": current})

np.savez("plain.npz", time=np.datetime64("2026-03-04", "ns") + 100 * k, I=current)
np.savez_compressed(
    "compressed.npz", data=[current, voltage], fs=1000, names=["I", "U"], options=np.array([{}], dtype=object)
)

records = np.zeros(100, np.dtype([("time", "M8[ms]"), ("on", "S1"), ("x", "f4", (2,))], align=True))
records["time"] = np.datetime64("2026-03-04", "ms") + k
records["x"] = np.c_[current, voltage]
np.save("records.npy", records)
np.save("longdouble.npy", current.astype(np.longdouble))
with open("appended.npy", "wb") as file:
    for block in np.split(np.c_[t, current], [30, 60]):
        np.save(file, block)
with open("time-then-signal.npy", "wb") as file:
    np.save(file, t)
    np.save(file, current)

with pd.ExcelWriter("sheets.xlsx") as book:
    pd.DataFrame({"setting": ["gas"], "is": ["xenon"]}).to_excel(book, sheet_name="Notes", index=False)
    dates = pd.date_range("2026-03-04", periods=100, freq="ms")
    pd.DataFrame({"I": current}, index=dates).to_excel(book, sheet_name="Fast")
    table = pd.DataFrame({"t (ms)": 10 * k, "U (V)": voltage})
    table.to_excel(book, sheet_name="Slow", startrow=3, startcol=2, index=False)
