// The register values that other projects' drivers leave in a chip, and the mode that each states.

export const OTHER_DRIVERS = [
  {
    sensor: 'gc2145',
    source: 'Rockchip RK2108 SDK',
    mclkHz: 24e6,
    expected: { width: 800, height: 600, busFormat: 'UYVY8_2X8' },
    writes: `
      05=022003800000000004c00652 12=2e 17=1442 84=00 86=02 89=03 90=0100000000025803201106
      f2=0f f7=1d84fe00 fc=0603`,
  },
  {
    sensor: 'gc2145',
    source: 'rockchip-linux/kernel',
    mclkHz: 24e6,
    expected: { width: 800, height: 600, busFormat: 'UYVY8_2X8', fps: 20 },
    writes: `
      05=022003800000000004c00652 12=2e 17=1442 84=00 86=02 89=03 90=0100000000025803201106
      f2=0f f7=1d84fe00 fc=0603`,
  },
  {
    sensor: 'gc2145',
    source: 'rockchip-linux/kernel',
    mclkHz: 24e6,
    expected: { width: 1600, height: 1200, busFormat: 'UYVY8_2X8', fps: 20 },
    writes: `
      05=015600320000000004c00652 12=2e 17=1422 84=00 86=02 89=03 90=010000000004b006401106
      f2=0f f7=1d84fe00 fc=0600`,
  },
  {
    sensor: 'gc2145',
    source: 'espressif/esp-video-components',
    mclkHz: 20e6,
    expected: { width: 640, height: 480, busFormat: 'RGB565_2X8_BE' },
    writes: `
      05=015600320000000004c00652 12=2e 17=1422 84=06 86=03 89=03
      90=010000000001e0028055060123000001230000 f2=0f f7=1d84fe00 fc=0601`,
  },
  {
    sensor: 'gc2145',
    source: 'espressif/esp-video-components',
    mclkHz: 10e6,
    expected: { width: 320, height: 240, busFormat: 'UYVY8_2X8' },
    writes: `
      05=0118002e016801e001e80290 12=2e 17=1422 84=00 86=03 89=03 90=010000000000f0014022
      9b=0000000000000000 f2=0f f7=1d84fe10 fc=0600`,
  },
  {
    sensor: 'gc2145',
    source: 'espressif/esp32-camera',
    mclkHz: 20e6,
    expected: { width: 1024, height: 768, busFormat: 'YUYV8_2X8' },
    writes: `
      05=0118002e0018002004880610 12=2e 17=1422 84=02 86=03 89=03 90=01000000000300040033
      9b=0002000000020000 f2=0f f7=1d84fe10 fc=0600`,
  },
  {
    sensor: 'gc2145',
    source: 'espressif/esp32-camera',
    mclkHz: 20e6,
    expected: { width: 160, height: 120, busFormat: 'RGB565_2X8_BE' },
    writes: `
      05=0118002e01a40230017001f0 12=2e 17=1422 84=06 86=03 89=03 90=0100000000007800a033
      9b=0000000000000000 f2=0f f7=1d84fe10 fc=0600`,
  },
  {
    sensor: 'gc2145',
    source: 'openmv/openmv',
    mclkHz: 12e6,
    expected: { width: 320, height: 240, busFormat: 'SGBRG8_1X8' },
    writes: `
      05=011c003200fc014002d803d0001d0000 17=1422 84=17 86=23 89=03
      90=010000000000f00140330e0000000000000000 f2=0f f7=1d85fe00 fc=06`,
  },
  {
    sensor: 'ov5640',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'UYVY8_2X8', fps: 30 },
    writes: `
      3002=1c 3006=c3 3008=02 300e=18 3017=7ffc 3034=18207b13 3103=03 3108=01
      3800=000000040a3f079b028001e007680438001000063131 3820=4107 3824=02 4300=3f 460c=22
      4730=00 4740=22 5000=a7a3 501f=00`,
  },
  {
    sensor: 'ov5640',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 1280, height: 720, busFormat: 'RGB565_2X8_LE', fps: 15 },
    writes: `
      3002=1c 3006=c3 3008=02 300e=18 3017=7ffc 3034=18506a13 3103=03 3108=01
      3800=000000fa0a3f06a9050002d0076402e4001000043131 3820=4107 3824=04 4300=6f 460c=20
      4730=00 4740=22 5000=a783 501f=01`,
  },
  {
    sensor: 'ov5640',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 2592, height: 1944, busFormat: 'JPEG_1X8', fps: 15 },
    writes: `
      3002=00 3006=eb 3008=02 300e=18 3017=7ffc 3034=18105413 3103=03 3108=01
      3800=000000000a3f079f0a2007980b1c07b0001000041111 3820=4026 3824=02 4300=30 4602=0a200798
      460c=22 4713=03 4730=00 4740=22 5000=a783 501f=00`,
  },
  {
    sensor: 'ov5640',
    source: 'STMicroelectronics/stm32-ov5640',
    mclkHz: 24e6,
    expected: { width: 480, height: 272, busFormat: 'RGB888_3X8' },
    writes: `
      3002=1c 3006=c3 3008=02 300e=58 3017=fff3 3034=18416013 3103=03 3108=01
      3800=000000040a3f079b01e0011007900440001000063131 3820=0600 3824=02 4300=23 460c=23
      4713=03 4740=22 5000=a7a3 501f=01`,
  },
  {
    sensor: 'ov5640',
    source: 'STMicroelectronics/stm32-ov5640',
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'YUYV8_2X8' },
    writes: `
      3002=1c 3006=c3 3008=02 300e=58 3017=fff3 3034=18416013 3103=03 3108=01
      3800=000000040a3f079b028001e007900440001000063131 3820=0600 3824=02 4300=30 460c=23
      4713=03 4740=22 5000=a7a3 501f=00`,
  },
  {
    sensor: 'ov5640',
    source: 'espressif/esp32-camera',
    mclkHz: 20e6,
    expected: { width: 320, height: 240, busFormat: 'RGB565_2X8_BE' },
    writes: `
      3002=1c 3006=c3 3008=02 3017=ffff 3034=1a110801 3039=00 3103=13 3108=16
      3800=000000000a3f079f014000f0080c03d8001000083131 3820=0101 3824=04 4300=61 460c=22
      4713=02 4740=21 5000=a7a3 501f=01`,
  },
  {
    sensor: 'ov5640',
    source: 'espressif/esp32-camera',
    mclkHz: 20e6,
    expected: { width: 1600, height: 1200, busFormat: 'JPEG_1X8' },
    writes: `
      3002=00 3006=ff 3008=02 3017=ffff 3034=1a41c802 3039=00 3103=13 3108=26
      3800=000000000a3f079f064004b00b1c07b0002000101111 3820=4020 3824=04 4300=30 460c=22
      4713=02 4740=21 5000=a7a3 501f=00`,
  },
  {
    sensor: 'ov5640',
    source: 'openmv/openmv',
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'Y8_1X8' },
    writes: `
      3002=1c 3006=c3 3008=02 300e=58 3017=ffff 3034=1a116413 3039=00 3103=03 3108=01
      3800=000800020a3707a1028001e006b403e8000400023131 3820=4701 3824=02 4300=10 4602=028001e0
      460c=22 4713=04 4740=20 5000=27a3 501f=00`,
  },
  {
    sensor: 'ov5640',
    source: 'openmv/openmv',
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'SBGGR8_1X8' },
    writes: `
      3002=1c 3006=c3 3008=02 300e=58 3017=ffff 3034=1a116413 3039=00 3103=03 3108=01
      3800=000800020a3707a1028001e006b403e8000400023131 3820=4701 3824=02 4300=00 4602=028001e0
      460c=22 4713=04 4740=20 5000=27a3 501f=01`,
  },
  {
    sensor: 'ov5640',
    source: 'espressif/esp-video-components',
    mclkHz: 24e6,
    expected: { width: 800, height: 600, busFormat: 'UYVY8_2X8' },
    writes: `
      3002=1c 3006=c3 3008=02 300e=58 3017=ffff 3034=1a214613 3103=03 3108=01
      3800=000000040a3f079b032002580768040a001000063131 3820=4107 3824=02 4300=32 460c=20
      4713=03 4740=20 5000=a7a3 501f=00`,
  },
];
