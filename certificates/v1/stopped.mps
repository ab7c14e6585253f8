* A larger knapsack interdiction. Its certificate is that of a search stopped after a few nodes.
NAME stopped
ROWS
 N profit
 L capacity
COLUMNS
 item1 profit -44 capacity 39
 item2 profit -21 capacity 11
 item3 profit -52 capacity 41
 item4 profit -27 capacity 20
 item5 profit -55 capacity 5
 item6 profit -49 capacity 51
 item7 profit -58 capacity 18
 item8 profit -52 capacity 31
 item9 profit -46 capacity 22
 item10 profit -38 capacity 16
 item11 profit -6 capacity 60
 item12 profit -58 capacity 54
 item13 profit -34 capacity 29
 item14 profit -54 capacity 15
 item15 profit -20 capacity 53
 item16 profit -46 capacity 56
 item17 profit -8 capacity 9
 item18 profit -15 capacity 13
 item19 profit -12 capacity 44
 item20 profit -28 capacity 44
 item21 profit -35 capacity 33
 item22 profit -60 capacity 13
 item23 profit -20 capacity 13
 item24 profit -29 capacity 5
RHS
 RHS capacity 278
BOUNDS
 BV BND item1
 BV BND item2
 BV BND item3
 BV BND item4
 BV BND item5
 BV BND item6
 BV BND item7
 BV BND item8
 BV BND item9
 BV BND item10
 BV BND item11
 BV BND item12
 BV BND item13
 BV BND item14
 BV BND item15
 BV BND item16
 BV BND item17
 BV BND item18
 BV BND item19
 BV BND item20
 BV BND item21
 BV BND item22
 BV BND item23
 BV BND item24
ENDATA
