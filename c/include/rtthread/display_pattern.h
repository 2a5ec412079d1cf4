/* The SDK's vicap_test includes this. The board has no display. */
