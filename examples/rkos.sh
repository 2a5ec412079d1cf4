# The example of Rockchip's VICAP guide for RKOS. Run it with --os rkos.
file.setpath A:\\
file.mf cif.yuv
vicap_test dev_create
vicap_test dev_set --set-dev=vicap_0 --set-workmode=oneframe --set-blocks=6 --set-format=fourcc=NV12,width=640,height=480 --stream-buf=3 --stream-count=2 --stream-mode=photo
vicap_test dev_streamon
file.df cif.yuv
