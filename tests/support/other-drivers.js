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
  {
    sensor: 'ov2640',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'UYVY8_2X8' },
    writes: `
      ff=01 12=80 ff=01 11=00 09=02 04=28 46=22 3d=34 12=04 ff=00 e0=14 d3=82 c2=0e ff=00 e0=04
      8c=00 c0=c8 c1=96 86=3d 51=90 52=2c 53=00 54=00 55=88 57=00 50=80 5a=a0 5b=78 5c=00 d3=02
      e0=00 ff=00 05=00 da=01 e0=00 05=00 c2=0e`,
  },
  {
    sensor: 'ov2640',
    source: 'espressif/esp32-camera',
    mclkHz: 20e6,
    expected: { width: 320, height: 240, busFormat: 'JPEG_1X8', fps: 50 },
    writes: `
      ff=01 12=80 ff=01 11=01 09=02 04=28 3d=34 12=20 17=11 18=43 19=00 1a=25 32=89 3d=38 ff=00
      e0=14 d3=82 da=00 e0=00 05=00 ff=00 05=01 ff=01 12=20 03=0a 32=89 17=11 18=43 19=00 1a=25
      3d=38 ff=00 e0=04 c0=32 c1=25 8c=00 51=64 52=4a 53=00 54=00 55=00 57=00 86=3d 50=80 ff=00
      51=64 52=4a 53=00 54=00 55=00 57=00 5a=50 5b=3c 5c=00 ff=01 11=00 ff=00 d3=08 05=00 ff=00
      e0=14 da=12 e0=00`,
  },
  {
    sensor: 'ov2640',
    source: "OmniVision's application note",
    mclkHz: 24e6,
    expected: { width: 800, height: 600, busFormat: 'YUYV8_2X8', fps: 25 },
    writes: `
      ff=01 12=80 ff=01 11=01 09=02 04=28 12=40 17=11 18=43 19=00 1a=4b 32=09 3d=38 46=3f ff=00
      e0=14 d3=82 c0=64 c1=4b 8c=00 86=3d 50=00 51=c8 52=96 53=00 54=00 55=00 5a=c8 5b=96 5c=00
      d3=82 da=00 e0=00 05=00 ff=01 11=00 12=40 2a=00 2b=00 46=87 47=00 3d=38`,
  },
  {
    sensor: 'ov2640',
    source: 'openmv/openmv',
    mclkHz: 24e6,
    expected: { width: 1280, height: 720, busFormat: 'RGB565_2X8_LE' },
    writes: `
      ff=01 12=80 ff=01 11=82 09=02 04=f8 46=22 3d=34 12=04 ff=00 e0=14 d3=82 c2=0e ff=01 03=8f
      ff=00 05=00 da=09 e0=00 05=00 ff=01 12=00 03=8f 17=11 18=75 19=01 1a=97 32=36 ff=00 e0=04
      8c=00 c0=c8 c1=96 86=3d 50=80 51=40 52=b4 53=a0 54=f0 55=08 57=00 5a=40 5b=b4 5c=01 d3=01
      e0=00`,
  },
  {
    sensor: 'ov7670',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 352, height: 288, busFormat: 'YUYV8_2X8', fps: 30 },
    writes: `
      12=80 11=01 3a=04 12=00 17=13 18=01 32=b6 19=02 1a=7a 03=0a 0c=00 3e=00 70=3a 71=35 72=11
      73=f0 a2=02 15=00 1e=07 6b=4a b0=84 3d=c3 12=20 15=00 8c=00 04=00 40=c0 3d=c0 17=15 18=0b
      32=92 19=03 1a=7b 03=0a 11=01`,
  },
  {
    sensor: 'ov7670',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'SBGGR8_1X8', fps: 30 },
    writes: `
      12=80 11=01 3a=04 12=00 17=13 18=01 32=b6 19=02 1a=7a 03=0a 0c=00 3e=00 70=3a 71=35 72=11
      73=f0 a2=02 15=00 1e=07 6b=4a b0=84 3d=c3 12=01 15=00 3d=08 17=13 18=01 32=b6 19=02 1a=7a
      03=0a 11=01`,
  },
  {
    sensor: 'ov7670',
    source: 'espressif/esp32-camera',
    mclkHz: 12e6,
    expected: { width: 160, height: 120, busFormat: 'RGB565_2X8_BE', fps: 30 },
    writes: `
      12=80 3a=04 11=00 6b=4a 15=02 b0=84 1e=02 0c=04 3e=1a 70=3a 71=35 72=22 73=f2 a2=02 17=13
      18=01 32=36 19=03 1a=7a 03=08 12=04 8c=00 04=00 40=d0 1e=02 3d=40 11=00`,
  },
  {
    sensor: 'ov7670',
    source: 'adafruit/Adafruit_OV7670',
    mclkHz: 24e6,
    expected: { width: 40, height: 30, busFormat: 'RGB565_2X8_BE', fps: 30 },
    writes: `
      12=80 6b=00 11=40 12=04 8c=00 40=d0 3a=04 15=02 1e=07 92=00 b0=84 0c=0c 3e=1c 72=33 73=f4
      70=40 71=40 17=1f 18=0d 32=e4 19=03 1a=7b 03=0f a2=02`,
  },
  {
    sensor: 'ov7725',
    source: 'Linux 6.1',
    mclkHz: 24e6,
    expected: { width: 320, height: 240, busFormat: 'YVYU8_2X8', fps: 30 },
    writes: `
      12=80 09=11 17=3f 18=50 19=03 1a=78 29=50 2c=78 32=00 2a=00 66=80 0c=10 12=40 0d=41 11=89
      09=01`,
  },
  {
    sensor: 'ov7725',
    source: "OmniVision's application note",
    mclkHz: 24e6,
    expected: { width: 640, height: 480, busFormat: 'YUYV8_2X8', fps: 25 },
    writes: `
      12=80 17=22 18=a4 19=07 1a=f0 32=00 29=a0 2c=f0 2a=00 11=01 65=20 66=00 67=48 0d=41 0f=c5
      2b=00 33=00 11=01 0d=41 2a=00 2b=00 33=66 34=00 2d=00 2e=00`,
  },
  {
    sensor: 'ov7725',
    source: 'espressif/esp32-camera',
    mclkHz: 20e6,
    expected: { width: 160, height: 120, busFormat: 'RGB565_2X8_BE' },
    writes: `
      12=80 0c=10 12=40 0d=01 11=83 17=3f 18=50 19=03 1a=78 32=00 29=50 2c=78 2a=00 65=0f 66=00
      67=00 ac=ff 0f=c5 15=02 2b=00 33=00 34=00 29=28 2c=3c 18=28 1a=3c 32=00 ac=ff 17=3f 19=03
      12=40 11=81 12=46`,
  },
  {
    sensor: 'ov7725',
    source: 'openmv/openmv',
    mclkHz: 12e6,
    expected: { width: 640, height: 480, busFormat: 'SBGGR8_1X8' },
    writes: `
      12=80 17=22 18=a4 19=07 1a=f0 32=00 29=a0 2c=f0 2a=00 11=c0 65=2f 66=00 67=48 0d=41 0f=c5
      2b=00 33=00 12=04 67=02 12=05 29=a0 2c=f0 2a=00 32=00 12=05 17=23 18=a0 19=07 1a=f0 ac=f3
      a0=00 a1=40 a2=40`,
  },
];
