uses graph;
begin
  initgraph; line(0, 0, 1, 1)
end.
=== errors
1: the `graph` unit is outside
