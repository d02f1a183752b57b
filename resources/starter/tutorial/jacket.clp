CLPOPT                   LBPPJFJS                                          0.005
LDSEQ H000          GRAV   2         1.0S000  50   0.0   5.0
LDSEQ H045          GRAV   2         1.0S045  50   0.0   5.0
GRPELA         GIR BEA
PGRELA     DEK
END
