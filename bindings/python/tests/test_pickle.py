import copy
import pickle
import struct
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from dask.distributed import Client, LocalCluster
from known import GK, GK2_WITH_GRID, UTM, assert_near

from hochwert import GridError, HochwertWarning, ProjError, Transformer


def write_small_grid(path, shift):
    """A CTable2 of 2 x 2 nodes, 0.01 degrees wide, with a shift in radians."""
    path.parent.mkdir(exist_ok=True)
    place = struct.pack("<4d2i", *np.radians([7, 51, 0.01, 0.01]), 2, 2)
    header = (b"CTABLE V2.0".ljust(96, b"\0") + place).ljust(160, b"\0")
    path.write_bytes(header + struct.pack("<8f", *[shift] * 8))


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_copy_gives_the_same_bits(beta, protocol):
    for twin in pickle.loads(pickle.dumps(beta, protocol)), copy.deepcopy(beta), copy.copy(beta):
        assert twin.transform(*GK[0]) == beta.transform(*GK[0])
    assert len(pickle.dumps(beta)) < 4000


@pytest.mark.filterwarnings("ignore:a better operation needs a grid")
@pytest.mark.parametrize("pair", [(4326, 3857), (4978, 4326), (27700, 3035), (2263, 32618)])
def test_a_worker_with_another_processor_accepts_it(pair, monkeypatch):
    monkeypatch.setenv("HOCHWERT_VECTOR", "scalar")
    program = "import pickle, sys; pickle.load(sys.stdin.buffer)"
    subprocess.run(
        [sys.executable, "-c", program], input=pickle.dumps(Transformer(*pair)), check=True
    )


def test_a_relative_grid_is_found_from_another_folder(project, tmp_path, monkeypatch):
    monkeypatch.chdir(project / "data")
    transformer = Transformer(GK2_WITH_GRID.format("@./BETA2007.gsb,null"), "ETRS89_UTM32")
    monkeypatch.chdir(tmp_path)
    assert_near(pickle.loads(pickle.dumps(transformer)).transform(*GK[0]), UTM[0])


@pytest.mark.parametrize(
    ("grids", "folder", "error", "message"),
    [
        ("town.ct2", "without", GridError, "town.ct2 was not found"),
        ("town.ct2", "other", ProjError, "other results here"),
        ("@town.ct2,null", "without", ProjError, "other results here"),
    ],
)
def test_other_grids_in_the_worker_are_an_error(
    tmp_path, monkeypatch, grids, folder, error, message
):
    write_small_grid(tmp_path / "own" / "town.ct2", 1e-5)
    write_small_grid(tmp_path / "other" / "town.ct2", 1.001e-5)
    monkeypatch.setenv("PROJ_LIB", str(tmp_path / "own"))
    pickled = pickle.dumps(Transformer(GK2_WITH_GRID.format(grids), "ETRS89_UTM32"))
    monkeypatch.setenv("PROJ_LIB", str(tmp_path / folder))
    with pytest.raises(error, match=message):
        pickle.loads(pickled)


def test_another_epsg_file_in_the_worker_is_an_error(tmp_path, monkeypatch):
    pickled = pickle.dumps(Transformer(4326, "+init=epsg:25832"))
    (tmp_path / "epsg").write_text("<25832> +proj=utm +zone=33 +datum=WGS84 <>")
    monkeypatch.setenv("PROJ_LIB", str(tmp_path))
    with pytest.raises(ProjError, match="other results here"):
        pickle.loads(pickled)


def test_a_warning_is_given_once_and_not_by_each_worker():
    with pytest.warns(HochwertWarning, match="absent.gsb"):
        transformer = Transformer(GK2_WITH_GRID.format("@absent.gsb"), "ETRS89_UTM32")
    assert pickle.loads(pickle.dumps(transformer)).transform(*GK[0]) == transformer.transform(
        *GK[0]
    )


def test_the_dask_example_on_two_worker_processes(beta, project, tmp_path):
    picks = np.arange(800) % 2
    points = pd.DataFrame(GK[picks], columns=["x", "y"]).assign(
        name=[f"{n:03}" for n in range(800)]
    )
    (tmp_path / "in").mkdir()
    for part in range(8):
        points[100 * part : 100 * (part + 1)].to_parquet(tmp_path / "in" / f"part.{part}.parquet")

    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            # Without a dashboard Dask still serves its status, by default on a fixed port.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=str(tmp_path),
        ) as cluster,
        Client(cluster) as client,
    ):
        example = project / "bindings/python/examples/dask_parquet.py"
        arguments = [tmp_path / "in", tmp_path / "out", "DE_DHDN_3GK2", "ETRS89_UTM32"]
        command = [sys.executable, example, *arguments, "--scheduler", cluster.scheduler_address]
        subprocess.run(command, check=True)
        executed = client.run(lambda dask_worker: dask_worker.state.executed_count)
        results = client.run(beta.transform, *GK[0])

    assert len(executed) == 2 and all(executed.values())
    assert list(results.values()) == [beta.transform(*GK[0])] * 2
    assert len(list((tmp_path / "out").iterdir())) == 8
    result = pd.read_parquet(tmp_path / "out").sort_values("name")
    assert result["name"].tolist() == points["name"].tolist()
    assert_near(result[["x", "y"]], UTM[picks])


@pytest.mark.parametrize(
    ("options", "shown"),
    [
        (b"", ""),
        (b"Voptions\n(F1.0\nV15948\nNts", ", accuracy=1.0, operation='15948'"),
    ],
    ids=["version 1", "version 2"],
)
def test_earlier_versions_open_whole(options, shown):
    """Spelled out in protocol 0, so that today's code has no part in them."""
    twin = pickle.loads(
        b"ccopy_reg\n_reconstructor\n"
        b"(chochwert._transformer\nTransformer\nc__builtin__\nobject\nNtR"
        b"(dVsource\nVDE_DHDN_3GK2\nsVtarget\nVETRS89_UTM32\ns" + options + b"Vprobes\n"
        b"(l((F2490000\nF5652000\nF0\nt(F279488.0076\nF5654871.7129\nF0\nttasb."
    )
    for each in twin, pickle.loads(pickle.dumps(twin)):
        assert repr(each) == f"Transformer('DE_DHDN_3GK2', 'ETRS89_UTM32'{shown})"
        assert_near(each.transform(*GK[0]), UTM[0])


def test_a_pickle_of_the_first_release_keeps_its_results():
    then = Transformer("+init=epsg:31283", "+init=epsg:25833")
    probes = then.__getstate__()["probes"]
    now = Transformer.__new__(Transformer)
    now.__setstate__({"source": "EPSG:31283", "target": "EPSG:25833", "probes": probes})
    assert now.transform(2814.0, 5341289.0) == then.transform(2814.0, 5341289.0)


@pytest.mark.filterwarnings("ignore:a better operation needs a grid")
def test_a_pickle_whose_results_were_corrected_opens_with_a_warning():
    # The second release gave Spain's operation to this place in Portugal, which its box holds.
    elvas = -7.3, 38.85, 0.0
    then = Transformer(4230, 4326, operation=1633).transform(*elvas)
    state = {"source": "EPSG:4230", "target": "EPSG:4326", "options": (None,) * 3}
    now = Transformer.__new__(Transformer)
    with pytest.warns(HochwertWarning, match="they have been corrected"):
        now.__setstate__({**state, "probes": [(elvas, then)]})
    for each in now, pickle.loads(pickle.dumps(now)):
        assert each.transform(*elvas) == Transformer(4230, 4326, operation=1989).transform(*elvas)
