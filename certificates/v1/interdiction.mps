* Knapsack interdiction: the leader removes items, within a budget, before the follower packs.
NAME interdiction
ROWS
 N profit
 L capacity
COLUMNS
 item1 profit -20 capacity 42
 item2 profit -42 capacity 9
 item3 profit -39 capacity 43
 item4 profit -13 capacity 5
 item5 profit -28 capacity 58
 item6 profit -43 capacity 35
 item7 profit -35 capacity 21
 item8 profit -45 capacity 40
RHS
 RHS capacity 101
BOUNDS
 BV BND item1
 BV BND item2
 BV BND item3
 BV BND item4
 BV BND item5
 BV BND item6
 BV BND item7
 BV BND item8
ENDATA
