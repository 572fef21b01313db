program parity(output);

function uneven(n: integer): Boolean; forward;

function even(n: integer): Boolean;
begin if n = 0 then even := true else even := uneven(n - 1) end;

function uneven;
begin if n = 0 then uneven := false else uneven := even(n - 1) end;

begin writeln(even(10):6, uneven(10):6, uneven(777):6) end.
=== flags
--dialect iso
=== stdout
  true false  true
