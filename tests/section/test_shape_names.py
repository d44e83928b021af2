"""British and Canadian names of the catalogue's shapes."""

import pytest
from helpers import MM_N

import torab
from torab.section.catalogue import family

SAME = {
    "UKB305X165X40": "UB305X165X40",
    "305 x 165 x 40 UKB": "UB305X165X40",
    "305x165 UB 40": "UB305X165X40",
    "UKC 203x203x46": "UC203X203X46",
    "UKPFC200X90X30": "PFC200X90X30",
    "UKA100X100X10": "EA100X100X10",
    "150x90x10 UKA": "UA150X90X10",
    "W310x39": "W12X26",
    "W150x14": "W6X9",
    "W150x13": "W6X8.5",
    "W150x22": "W6X15",
    "W200x27": "W8X18",
    "W250x39": "W10X26",
    "W310x45": "W12X30",
    "W310x118": "W12X79",
    "W360x45": "W14X30",
    "W360x57": "W14X38",
    "W410x54": "W16X36",
    "W410x74": "W16X50",
    "C200x21": "C8X13.75",
    "C380x50": "C15X33.9",
    "L102x102x13": "L4X4X1/2",
    "HSS152x102x6.4": "HSS6X4X1/4",
    "HSS203x203x13": "HSS8X8X1/2",
    "HSS168x6.4": "HSS6.625X0.250",
}


@pytest.mark.parametrize("name", SAME)
def test_another_countrys_name_gives_the_same_shape(name):
    found, usual = (torab.catalogue_shape(each, MM_N) for each in (name, SAME[name]))
    assert (found.area, found.ix, found.kt) == (usual.area, usual.ix, usual.kt)


@pytest.mark.parametrize("name", ["W460x61", "W610x91", "W310x31", "W310x38", "L102x102x6"])
def test_a_name_that_is_only_near_one_is_not_guessed(name):
    with pytest.raises(torab.ModelError, match="unknown shape"):
        torab.catalogue_shape(name, MM_N)


def test_british_families_may_be_selected():
    assert family("UKB305", MM_N) == family("UB305", MM_N)
    assert family("UKPFC", MM_N) == family("PFC", MM_N)
    assert set(family("UKA", MM_N)) == {*family("EA", MM_N), *family("UA", MM_N)}
