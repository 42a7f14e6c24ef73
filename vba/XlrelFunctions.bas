Attribute VB_Name = "XlrelFunctions"
' Made from the declarations in xlrel/functions by "python run.py generate".
Option Explicit

' The fewest samples that demonstrate a reliability at a confidence.
Public Function SUCCESS_RUN_N(confidence, reliability, Optional failures, Optional lives, _
        Optional shape) As Variant
    SUCCESS_RUN_N = XlrelCall("SUCCESS_RUN_N", Array(confidence, reliability, failures, lives, shape))
End Function

' The reliability that a passed test demonstrates at a confidence.
Public Function SUCCESS_RUN_R(confidence, samples, Optional failures, Optional lives, _
        Optional shape) As Variant
    SUCCESS_RUN_R = XlrelCall("SUCCESS_RUN_R", Array(confidence, samples, failures, lives, shape))
End Function

' The confidence that a passed test gives in a reliability.
Public Function SUCCESS_RUN_C(reliability, samples, Optional failures, Optional lives, _
        Optional shape) As Variant
    SUCCESS_RUN_C = XlrelCall("SUCCESS_RUN_C", Array(reliability, samples, failures, lives, shape))
End Function

' How many design lives to test for, so that the samples you have demonstrate a reliability.
Public Function SUCCESS_RUN_LIVES(confidence, reliability, samples, shape, Optional failures) As _
        Variant
    SUCCESS_RUN_LIVES = XlrelCall("SUCCESS_RUN_LIVES", Array(confidence, reliability, samples, shape, _
            failures))
End Function

' The cost of a validation test: chamber loads plus samples.
Public Function VALIDATION_COST(samples, test_hours, labor_rate, chamber_cost, chamber_capacity, _
        unit_cost, Optional harness_cost, Optional as_printed) As Variant
    VALIDATION_COST = XlrelCall("VALIDATION_COST", Array(samples, test_hours, labor_rate, chamber_cost, _
            chamber_capacity, unit_cost, harness_cost, as_printed))
End Function

' Reliability at the end of the warranty, from reliability at the end of the design life.
Public Function WARRANTY_R(reliability, warranty, life, Optional shape) As Variant
    WARRANTY_R = XlrelCall("WARRANTY_R", Array(reliability, warranty, life, shape))
End Function

' Expected warranty cost, if the product is only as reliable as a success run of this size demonstrates.
Public Function WARRANTY_COST(samples, confidence, units, repair_cost, warranty, life, _
        Optional shape) As Variant
    WARRANTY_COST = XlrelCall("WARRANTY_COST", Array(samples, confidence, units, repair_cost, warranty, _
            life, shape))
End Function

' The sample size with the least validation plus warranty cost.
Public Function VALIDATION_OPT(confidence, test_hours, labor_rate, chamber_cost, chamber_capacity, _
        unit_cost, harness_cost, units, repair_cost, warranty, life, Optional output, Optional shape, _
        Optional max_lives, Optional as_printed) As Variant
    VALIDATION_OPT = XlrelCall("VALIDATION_OPT", Array(confidence, test_hours, labor_rate, chamber_cost, _
            chamber_capacity, unit_cost, harness_cost, units, repair_cost, warranty, life, output, shape, _
            max_lives, as_printed))
End Function

' The programme's profit after design, validation, manufacturing and warranty.
Public Function SELLER_PROFIT(units, price, design_cost, validation_cost_, unit_cost, _
        warranty_cost_) As Variant
    SELLER_PROFIT = XlrelCall("SELLER_PROFIT", Array(units, price, design_cost, validation_cost_, _
            unit_cost, warranty_cost_))
End Function

' The reliability at which profit is the given multiple of warranty losses.
Public Function PROFIT_R(profit_ratio_, margin) As Variant
    PROFIT_R = XlrelCall("PROFIT_R", Array(profit_ratio_, margin))
End Function

' The confidence that a life test gives of reaching a profit ratio.
Public Function PROFCON(reliability, samples, profit_ratio_, margin) As Variant
    PROFCON = XlrelCall("PROFCON", Array(reliability, samples, profit_ratio_, margin))
End Function

' The samples needed to assure a profit ratio, given a safety factor on the failure rate.
Public Function SAMPSIZ(profit_ratio_, margin, safety_factor, confidence) As Variant
    SAMPSIZ = XlrelCall("SAMPSIZ", Array(profit_ratio_, margin, safety_factor, confidence))
End Function

' The samples needed to assure a profit ratio, given the observed reliability.
Public Function PROFIT_N(reliability, profit_ratio_, margin, confidence) As Variant
    PROFIT_N = XlrelCall("PROFIT_N", Array(reliability, profit_ratio_, margin, confidence))
End Function

' The profit ratio that a life test assures at a confidence: PROFCON solved for the ratio.
Public Function PROFIT_RATIO(reliability, samples, margin, confidence) As Variant
    PROFIT_RATIO = XlrelCall("PROFIT_RATIO", Array(reliability, samples, margin, confidence))
End Function

' Importance from a pairwise comparison: each row's sum over the total, as a column.
Public Function PAIRWISE_WEIGHTS(matrix) As Variant
    PAIRWISE_WEIGHTS = XlrelCall("PAIRWISE_WEIGHTS", Array(matrix))
End Function

' Each component's reliability goal, from a warranty budget and the importance of the functions it serves.
Public Function WARRANTY_ALLOCATE(budget, importance, structures, components, repair_costs, units, _
        warranty, Optional output) As Variant
    WARRANTY_ALLOCATE = XlrelCall("WARRANTY_ALLOCATE", Array(budget, importance, structures, components, _
            repair_costs, units, warranty, output))
End Function

' The constant failure rate that gives a reliability at a time: -ln(R) / t.
Public Function FAILURE_RATE(reliability, time) As Variant
    FAILURE_RATE = XlrelCall("FAILURE_RATE", Array(reliability, time))
End Function

' The Weibull shape that gives a reliability at a time, for a known characteristic life.
Public Function WEIBULL_SHAPE(reliability, time, scale_) As Variant
    WEIBULL_SHAPE = XlrelCall("WEIBULL_SHAPE", Array(reliability, time, scale_))
End Function

' The characteristic life that gives a reliability at a time, for a known Weibull shape.
Public Function WEIBULL_SCALE(reliability, time, shape) As Variant
    WEIBULL_SCALE = XlrelCall("WEIBULL_SCALE", Array(reliability, time, shape))
End Function

' How much each component (a column) influences each structure (a row).
Public Function RBD_INFLUENCE(structures, components, Optional output) As Variant
    RBD_INFLUENCE = XlrelCall("RBD_INFLUENCE", Array(structures, components, output))
End Function

' The exact reliability of a system. A component that appears many times is one part.
Public Function RBD_RELIABILITY(structures, components, reliabilities, Optional as_printed) As _
        Variant
    RBD_RELIABILITY = XlrelCall("RBD_RELIABILITY", Array(structures, components, reliabilities, _
            as_printed))
End Function

' The text of a Weibull distribution.
Public Function DIST_WEIBULL(shape, scale_) As Variant
    DIST_WEIBULL = XlrelCall("DIST_WEIBULL", Array(shape, scale_))
End Function

' The text of an exponential distribution: a constant failure rate.
Public Function DIST_EXPONENTIAL(mean) As Variant
    DIST_EXPONENTIAL = XlrelCall("DIST_EXPONENTIAL", Array(mean))
End Function

' The text of a lognormal distribution.
Public Function DIST_LOGNORMAL(mu, sigma) As Variant
    DIST_LOGNORMAL = XlrelCall("DIST_LOGNORMAL", Array(mu, sigma))
End Function

' The text of a normal distribution. It is not cut off at 0.
Public Function DIST_NORMAL(mean, sd) As Variant
    DIST_NORMAL = XlrelCall("DIST_NORMAL", Array(mean, sd))
End Function

' The text of a gamma distribution.
Public Function DIST_GAMMA(shape, scale_) As Variant
    DIST_GAMMA = XlrelCall("DIST_GAMMA", Array(shape, scale_))
End Function

' The text of a uniform distribution.
Public Function DIST_UNIFORM(low, high) As Variant
    DIST_UNIFORM = XlrelCall("DIST_UNIFORM", Array(low, high))
End Function

' The text of a triangular distribution.
Public Function DIST_TRIANGULAR(low, mode, high) As Variant
    DIST_TRIANGULAR = XlrelCall("DIST_TRIANGULAR", Array(low, mode, high))
End Function

' The text of competing failure modes. Their hazards add, which makes a bathtub curve.
Public Function DIST_COMPETING(dists) As Variant
    DIST_COMPETING = XlrelCall("DIST_COMPETING", Array(dists))
End Function

' The text of a mixture of populations, such as a few weak units among sound ones.
Public Function DIST_MIXTURE(weights, dists) As Variant
    DIST_MIXTURE = XlrelCall("DIST_MIXTURE", Array(weights, dists))
End Function

' The chance of surviving a time, or that much more after an age.
Public Function DIST_R(dist, time, Optional age) As Variant
    DIST_R = XlrelCall("DIST_R", Array(dist, time, age))
End Function

' The failure rate at a time, among the units that have survived to it.
Public Function DIST_HAZARD(dist, time) As Variant
    DIST_HAZARD = XlrelCall("DIST_HAZARD", Array(dist, time))
End Function

' The time by which a share of units has failed.
Public Function DIST_QUANTILE(dist, probability) As Variant
    DIST_QUANTILE = XlrelCall("DIST_QUANTILE", Array(dist, probability))
End Function

' The mean of a distribution: for a life, the mean time to failure.
Public Function DIST_MEAN(dist) As Variant
    DIST_MEAN = XlrelCall("DIST_MEAN", Array(dist))
End Function

' Manufacturing plus warranty cost for each unit shipped, after a burn-in of this length.
Public Function BURNIN_COST(time, repairable, fatal, warranty, unit_cost, setup_cost, running_cost, _
        repair_cost, field_cost, refund, Optional proration, Optional policy, Optional output, _
        Optional as_printed) As Variant
    BURNIN_COST = XlrelCall("BURNIN_COST", Array(time, repairable, fatal, warranty, unit_cost, _
            setup_cost, running_cost, repair_cost, field_cost, refund, proration, policy, output, as_printed))
End Function

' The burn-in time with the least total cost. It is exactly 0 when burn-in does not pay.
Public Function BURNIN_OPT(repairable, fatal, warranty, unit_cost, setup_cost, running_cost, _
        repair_cost, field_cost, refund, Optional proration, Optional policy, Optional output, _
        Optional as_printed) As Variant
    BURNIN_OPT = XlrelCall("BURNIN_OPT", Array(repairable, fatal, warranty, unit_cost, setup_cost, _
            running_cost, repair_cost, field_cost, refund, proration, policy, output, as_printed))
End Function

' Why a function gives an error for these arguments, in one sentence; or OK.
Public Function XLREL_WHY(name, Optional argument1, Optional argument2, Optional argument3, _
        Optional argument4, Optional argument5, Optional argument6, Optional argument7, Optional argument8, _
        Optional argument9, Optional argument10, Optional argument11, Optional argument12, _
        Optional argument13, Optional argument14, Optional argument15, Optional argument16, _
        Optional argument17, Optional argument18, Optional argument19, Optional argument20) As Variant
    XLREL_WHY = XlrelCall("XLREL_WHY", Array(name, argument1, argument2, argument3, argument4, _
            argument5, argument6, argument7, argument8, argument9, argument10, argument11, argument12, _
            argument13, argument14, argument15, argument16, argument17, argument18, argument19, argument20))
End Function

' The version of xlrel that is calculating.
Public Function XLREL_VERSION() As Variant
    XLREL_VERSION = XlrelCall("XLREL_VERSION", Array())
End Function
