import { testOtherDriver } from '../../../support/checks/other-drivers.js';
import { OTHER_DRIVERS } from '../../../support/other-drivers.js';

OTHER_DRIVERS.filter(({ expected }) => expected.width <= 480).forEach(testOtherDriver);
