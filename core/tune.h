#pragma once
#include <stdlib.h>
#include <stdio.h>
#define TUNE(name, value) ({ static long v_ = -77; if (v_ == -77) v_ = getenv(#name) ? atol(getenv(#name)) : (value); v_; })
