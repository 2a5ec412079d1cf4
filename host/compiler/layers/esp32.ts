import type { Layer } from './layer.js';

export const esp32: Layer = {
  sign: /^(freertos\/FreeRTOS|esp_log|esp_camera|sccb)\.h$/,
};
