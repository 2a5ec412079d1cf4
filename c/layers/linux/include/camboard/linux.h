/* Linux's headers bring each other in, and drivers rely on that. So each name leads to all of them. */

#include "linux/basics.h"
#include "linux/arithmetic.h"
#include "linux/module.h"
#include "linux/device.h"
#include "linux/i2c.h"
#include "linux/power.h"
#include "linux/constants.h"
#include "linux/controls.h"
#include "linux/subdev.h"
#include "linux/devicetree.h"
