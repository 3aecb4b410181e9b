"""Lists whose columns mean something only together."""

import pytest

SHAFTS = "Motor shaft (mm),Driven shaft (mm)"


def test_a_group_gives_its_side_and_its_unit_to_the_titles_below(batch):
    done = batch(
        ",Motor,,Load,Dimensions (in),\n"
        "Machine,Power (kW),Speed,Torque (Nm),Motor shaft,Driven shaft\n"
        "Pump,30,1500,150,2,2.25\n"
    )
    assert '"Load Torque (Nm)": load_torque_nm' in done.err
    assert done.results[0].order_code.endswith("Ø50.8 Ø57.15")


@pytest.mark.parametrize("above", ["Load list", "Project:,Load test rig"])
def test_a_title_is_no_group(batch, above):
    assert '"Torque (Nm)": rated_torque_nm' in batch(f"{above}\nTag,Torque (Nm),{SHAFTS}\nA,9,19,19").err


def test_power_gives_its_torque_at_the_rated_speed_and_the_part_must_stand_the_top_speed(batch):
    rows = "".join(f"Textile machine,30,250,{top},70,65\n" for top in (1500, 20000))
    fits, too_fast = batch(f"Machine,Power (kW),Speed,Max speed,{SHAFTS}\n{rows}").results
    assert "Rated torque taken as 1146" in fits.assumptions
    assert (fits.part, fits.utilisation, too_fast.status) == ("GEAREX FA 20", "51.2", "no_fit")


@pytest.mark.parametrize("title", ["Max. speed", "Höchstdrehzahl", "最高转速"])
def test_power_and_a_top_speed_alone_are_refused(batch, title):
    [result] = batch(f"Machine,Power (kW),{title},{SHAFTS}\nTextile machine,30,1500,70,65").results
    assert (result.status, "is a top speed" in result.message) == ("error", True)


def test_a_decimal_comma_that_shifts_a_row_into_its_empty_last_cell_is_noticed(batch):
    rows = "industrial,7.5,250,70,65,\nindustrial,7,5,250,70,65,\n"
    clean, shifted = batch(f"drive,power_kw,speed_rpm,{SHAFTS},Note\n{rows}").results
    assert (clean.part, "more cells than the header" in shifted.message) == ("GEAREX FA 20", True)


def test_a_separator_at_the_end_of_every_row_is_harmless(batch):
    [result] = batch(f"drive,power_kw,speed_rpm,{SHAFTS}\nindustrial,7.5,250,70,65,").results
    assert result.part == "GEAREX FA 20"


def test_a_remark_is_not_passed_over_in_silence(batch):
    [result] = batch(f"Machine,power_kw,speed_rpm,{SHAFTS},备注\nPump,30,250,70,65,防爆 21 区").results
    assert result.message.startswith("Columns not read: 备注.")


def test_a_gearbox_output_shaft_needs_the_output_speed(batch):
    def sized(speed):
        header = f"Machine,Power (kW),{speed},Gearbox output shaft (mm),Driven shaft (mm)"
        return batch(f"{header}\nTextile machine,30,250,70,65").results[0]

    assert "may be the motor's" in sized("Motor speed").message
    assert (sized("Motor speed").status, sized("Output speed").part) == ("error", "GEAREX FA 20")


def test_both_ends_of_a_temperature_range_may_have_a_column(batch):
    done = batch(f"Machine,power_kw,speed_rpm,{SHAFTS},Temp. min,Temp. max\nPump,30,250,70,65,-40,60")
    assert done.results[0].status == "no_fit"  # GEAREX runs from -20 °C.


def test_a_product_is_not_one_value_but_a_power_of_ten_is(batch):
    rows = "Pump,2x55,250,70,65,\nPump,30,250,70,65,4 x 10^-2 kgm2"
    twin, single = batch(f"Machine,power_kw,speed_rpm,{SHAFTS},Motor inertia\n{rows}").results
    assert (twin.status, single.part) == ("error", "GEAREX FA 20")
