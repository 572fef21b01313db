{ An integer has 48 bits and a sign, and a sum goes on unreported into the rest of the word. }
var top, n: integer;
begin
  read(top, n);
  write(top:16, top + 1:16, -top - top:17, eol);
  write(n div 3:3, n mod 3:3, abs(n):2, sqr(n):3, odd(n), succ(n):3, pred(n):3, trunc(n / 2):3, eol)
end.
=== flags
--dialect pascal72 --checks default
=== stdin
281474976710655 -7
=== stdout
 281474976710655 281474976710656 -562949953421310
 -2 -1 7 49      TRUE -6 -8 -3
