# The example of Rockchip's VICAP guide for RT-Thread. It has worked when "release buf" appears.
vicap_test dev_set --set-dev=vicap_0 --set-workmode=block --set-blocks=6 --set-format=fourcc=NV12,width=320,height=240 --stream-buf=7 --stream-count=2 --stream-mode=photo
vicap_test dev_streamon
