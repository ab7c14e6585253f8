z 2
x 4
