import io
import json
import re

import numpy as np
import pyproj
import pytest
import shapely.geometry

from hochwert import CRSError, FormatError, GridError, HochwertWarning, read_mzk

# Generated: two nodes, a house front, an arc, a circle and a street name.
RECORDS = """\
01234000150010001530000       1   -300003410000002       0409807142    0   01001
01234000150010002540000       2    600003410000002       0409807142    0   01002
01234000150110001721100       3     50003410050000   14250409807142    0   0
01234000150110002721200       4    150003410050000   14500409807142    0   0
01234000150360001782300       5    200003410100000   14250409807142    0   0
01234000150360002782000       6    250003410150002       0409807142    0   0
01234000150360003782400       7    300003410100000   14000409807142    0   0
01234000150470001794000       8    450003409900006    2500409807142    0   0
01234000150900001010000       9   -180003410000002       0409807142    03595Bäckerstraße
"""


def read(text=RECORDS, *arguments, **options):
    return read_mzk(io.BytesIO(text.encode("cp1252")), *arguments, **options)


def test_features_and_their_properties(tmp_path):
    path = tmp_path / "Straße.mzk"
    path.write_text(RECORDS, "utf-16")
    features = read_mzk(path)
    kinds = [feature.properties["kind"] for feature in features]
    assert kinds == ["point", "point", "line", "line", "circle", "text"]
    assert (features.crs, features.datum_shift[:4]) == ("EPSG:31256", "none")
    _, _, front, arc, circle, name = features
    assert front.geometry["coordinates"] == [(5, 341005, 14.25), (15, 341005, 14.5)]
    expected = {"layer": 11, "code": "72", "side": "left", "date": "1998-07-14", "text": None}
    assert expected.items() <= front.properties.items()
    assert (arc.properties["course"], arc.properties["partial_heights"]) == ("arc", "14.25 ? 14")
    assert [circle.properties[key] for key in ("centre_x", "centre_y", "radius")] == [
        45,
        340990,
        2.5,
    ]
    assert (name.properties["text"], name.properties["angle"]) == ("Bäckerstraße", 359.5)


def test_the_geo_interface_serves_shapely_and_json():
    features = read()
    shapes = [shapely.geometry.shape(feature) for feature in features]
    assert shapes[3].length == pytest.approx(5 * np.pi, abs=0.002)
    assert shapes[4].is_ring
    assert [shape.has_z for shape in shapes] == [False, False, True, False, False, False]
    collection = json.loads(json.dumps(features.__geo_interface__, allow_nan=False))
    assert (collection["type"], len(collection["features"])) == ("FeatureCollection", 6)


def test_another_crs_agrees_with_pyproj():
    features = read(RECORDS, 4326, grid=False)
    assert features.datum_shift.startswith("Helmert")
    mgi = "+proj=tmerc +lon_0=16d20 +y_0=-5000000 +ellps=bessel"
    mgi += " +towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232"
    expected = pyproj.Transformer.from_crs(mgi, 4326, always_xy=True).transform(5, 341005)
    assert features[2].geometry["coordinates"][0] == pytest.approx((*expected, 14.25), abs=1e-8)


def test_options():
    features = read(heights="adriatic", tolerance=0.1)
    assert features[2].geometry["coordinates"][0][2] == pytest.approx(170.93)
    assert features[3].properties["partial_heights"] == "170.93 ? 170.68"
    assert len(features[3].geometry["coordinates"]) < len(read()[3].geometry["coordinates"]) / 4


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"crs": "nowhere"}, CRSError),
        ({"crs": 4326, "grid": "absent.gsb"}, GridError),
        ({"tolerance": 0}, ValueError),
        ({"heights": "NN"}, ValueError),
    ],
)
def test_wrong_options_raise(options, error):
    with pytest.raises(error):
        read(**options)


def test_an_unreadable_line_stops_or_is_reported():
    damaged = RECORDS.replace("45000340990000", "45x00340990000")
    with pytest.raises(FormatError, match=":8:"):
        read(damaged)
    with pytest.warns(HochwertWarning) as caught:
        assert len(read(damaged, keep_going=True)) == 5
    assert any(re.match("left out: .*:8:", str(warning.message)) for warning in caught)


def test_many_findings_are_counted():
    with pytest.warns(HochwertWarning) as caught:
        assert len(read(RECORDS * 30)) == 180
    assert len(caught) == 11
    assert "(section 3." in str(caught[0].message)
    assert "more findings" in str(caught[-1].message)


def test_an_absent_file(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent.mzk"):
        read_mzk(tmp_path / "absent.mzk")
