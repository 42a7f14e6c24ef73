from functools import lru_cache
from typing import Annotated, Any

from xlrel.cells.declaration import Argument, outputs, worksheet_function
from xlrel.cells.kinds import AT_LEAST_ONE, FRACTION, NOT_NEGATIVE, POSITIVE, Number
from xlrel.cells.values import pick
from xlrel.engine.numeric import Floats
from xlrel.engine.validation import Fleet, Lab, best_plan
from xlrel.functions.arguments import CONFIDENCE, SHAPE, WARRANTY, AsPrinted, Confidence, Samples, Shape

SUBJECT = "Validation against warranty cost"

TEST_HOURS = Argument(NOT_NEGATIVE, "Hours that one chamber load runs, to cover one design life")
LABOR_RATE = Argument(NOT_NEGATIVE, "Labor cost for each hour that a chamber runs")
CHAMBER_COST = Argument(NOT_NEGATIVE, "Yearly maintenance and depreciation of one chamber")
CHAMBER_CAPACITY = Argument(AT_LEAST_ONE, "Samples that fit in one chamber")
UNIT_COST = Argument(NOT_NEGATIVE, "Cost of making one test sample")
HARNESS_COST = Argument(NOT_NEGATIVE, "Cost of equipment and harness for one sample")
UNITS = Argument(NOT_NEGATIVE, "Units that will be sold")
REPAIR_COST = Argument(NOT_NEGATIVE, "Cost of one warranty repair")
LIFE = Argument(POSITIVE, "Design life, in the warranty's unit of time")
CD_RADIO = (0.9, 1200, 40, 40000, 25, 1500, 120, 200000, 90, 3, 15)

_best_plan = lru_cache(maxsize=256)(best_plan)


@worksheet_function(example=(25, 1200, 40, 40000, 25, 1500, 120), answer=93979.5)
def validation_cost(
    samples: Samples,
    test_hours: Annotated[Floats, TEST_HOURS],
    labor_rate: Annotated[Floats, LABOR_RATE],
    chamber_cost: Annotated[Floats, CHAMBER_COST],
    chamber_capacity: Annotated[Floats, CHAMBER_CAPACITY],
    unit_cost: Annotated[Floats, UNIT_COST],
    harness_cost: Annotated[Floats, HARNESS_COST] = 0,
    as_printed: AsPrinted = False,
) -> float:
    """The cost of a validation test: chamber loads plus samples.

    ⌈samples / chamber_capacity⌉ · test_hours · (labor_rate + chamber_cost / 8760) + samples · (unit_cost +
    harness_cost). Kleyner's equation 12, as printed, multiplies the chamber term by the hours twice.
    """
    return Lab(test_hours, labor_rate, chamber_cost, chamber_capacity, unit_cost + harness_cost, as_printed).cost(
        samples
    )


@worksheet_function(example=(0.91, 3, 15), answer=0.981315)
def warranty_r(
    reliability: Annotated[Floats, Argument(FRACTION, "Reliability at the end of the design life")],
    warranty: Annotated[Floats, WARRANTY],
    life: Annotated[Floats, LIFE],
    shape: Shape = 1,
) -> float:
    """Reliability at the end of the warranty, from reliability at the end of the design life.

    R^((warranty / life)^shape), after Kleyner's equation 9.
    """
    return reliability ** ((warranty / life) ** shape)


@worksheet_function(example=(25, 0.9, 200000, 90, 3, 15), answer=328537)
def warranty_cost(
    samples: Samples,
    confidence: Confidence,
    units: Annotated[Floats, UNITS],
    repair_cost: Annotated[Floats, REPAIR_COST],
    warranty: Annotated[Floats, WARRANTY],
    life: Annotated[Floats, LIFE],
    shape: Shape = 1,
) -> float:
    """Expected warranty cost, if the product is only as reliable as a success run of this size demonstrates.

    units · repair_cost · (1 − WARRANTY_R), Kleyner's equation 13.
    """
    return Fleet(confidence, units * repair_cost, warranty / life, shape).cost(samples)


@worksheet_function(example=CD_RADIO, answer=50)
def validation_opt(
    confidence: Annotated[float, CONFIDENCE],
    test_hours: Annotated[float, TEST_HOURS],
    labor_rate: Annotated[float, LABOR_RATE],
    chamber_cost: Annotated[float, CHAMBER_COST],
    chamber_capacity: Annotated[float, CHAMBER_CAPACITY],
    unit_cost: Annotated[float, UNIT_COST],
    harness_cost: Annotated[float, HARNESS_COST],
    units: Annotated[float, UNITS],
    repair_cost: Annotated[float, REPAIR_COST],
    warranty: Annotated[float, WARRANTY],
    life: Annotated[float, LIFE],
    output: Annotated[
        str, outputs("samples", "reliability", "lives", "chambers", "validation_cost", "warranty_cost", "total_cost")
    ] = "samples",
    shape: Annotated[float, SHAPE] = 1,
    max_lives: Annotated[float, Argument(Number(least=1, most=1), "The longest test allowed, in design lives")] = 1,
    as_printed: AsPrinted = False,
) -> Any:
    """The sample size with the least validation plus warranty cost.

    The global minimum over every whole N ≥ 1.
    """
    lab = Lab(test_hours, labor_rate, chamber_cost, chamber_capacity, unit_cost + harness_cost, as_printed)
    return pick(_best_plan(lab, Fleet(confidence, units * repair_cost, warranty / life, shape)), output)


@worksheet_function(example=(200000, 140, 2500000, 187959, 110, 165025), answer=3147016)
def seller_profit(
    units: Annotated[Floats, UNITS],
    price: Annotated[Floats, Argument(NOT_NEGATIVE, "Selling price of one unit")],
    design_cost: Annotated[Floats, Argument(NOT_NEGATIVE, "Design cost of the whole programme")],
    validation_cost: Annotated[Floats, Argument(NOT_NEGATIVE, "Validation cost of the whole programme")],
    unit_cost: Annotated[Floats, Argument(NOT_NEGATIVE, "Manufacturing cost of one unit")],
    warranty_cost: Annotated[Floats, Argument(NOT_NEGATIVE, "Warranty cost of the whole programme")],
) -> float:
    """The programme's profit after design, validation, manufacturing and warranty.

    Kleyner's equation 3, solved for profit.
    """
    return units * (price - unit_cost) - design_cost - validation_cost - warranty_cost
