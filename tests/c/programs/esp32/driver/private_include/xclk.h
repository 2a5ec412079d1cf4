#error "the repository's xclk.h needs an ESP32, so the layer's must be used"
