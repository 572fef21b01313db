var f: text; largest, back: double;
begin
  largest := 1.7976931348623157e308;
  assign(f, 'number'); rewrite(f); writeln(f, largest); close(f);
  reset(f); read(f, back);
  writeln(back, ' ', back = largest);
  back := -0.00004; writeln(back:8:3)
end.
=== stdout
 1.7976931348623157E+308 TRUE
  -0.000
