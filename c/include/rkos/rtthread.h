#error "This source is written for RT-Thread. Run it with --os rtthread, or port it to rk_port.h."
