#include "core/support/memory.h"
#include "core/support/options.h"

#include <criterion/criterion.h>

Test(options, take_only_values_in_range) {
  Options options = options_default();
  cr_expect(option_set(&options, option_find("timeout"), "1.5"));
  cr_expect(option_set(&options, option_find("engine"), "cdclt"));
  const char *wrong[][2] = {{"timeout", "-1"},      {"timeout", "nan"}, {"seed", "1.5"},
                            {"seed", "4294967296"}, {"engine", "cd"},   {"model", ""}};
  for (int i = 0; i < COUNT_OF(wrong); i++)
    cr_expect_not(option_set(&options, option_find(wrong[i][0]), wrong[i][1]), "%s", wrong[i][1]);
  cr_expect(options.timeout == 1.5 && options.engine == ENGINE_CDCLT && options.seed == 0);
}

Test(options, a_subset_takes_only_whole_names_between_commas) {
  Options options = options_default();
  const OptionRow *row = option_find("disable-passes");
  cr_expect(option_set(&options, row, "residues,units,residues"));
  const char *wrong[] = {"", ",", "units,", ",units", "unit", "units,,bounds", "units|bounds"};
  for (int i = 0; i < COUNT_OF(wrong); i++)
    cr_expect_not(option_set(&options, row, wrong[i]), "%s", wrong[i]);
  cr_expect_eq(options.disabled_passes, 1 << PASS_UNITS | 1 << PASS_RESIDUES);
  cr_expect(option_set(&options, row, "none") && !options.disabled_passes);
}
