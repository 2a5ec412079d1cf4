#error "The layer's header of this name must win over the one beside the driver."
