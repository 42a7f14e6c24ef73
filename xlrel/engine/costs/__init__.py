"""The cost models of Bartholdt's Table 1. That paper describes them in words; the equations are ours."""
