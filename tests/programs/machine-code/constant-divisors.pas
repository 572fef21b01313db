{ A constant divisor becomes a multiplication, which must agree with the processor's division. }
program divisors;
{$Q-}{$R-}
var
  seed: qword;
  turn, checked, wrong: longint;
  hidden: array [0..1] of int64;

procedure Signed(x, divisor, quotient, remainder: int64);
begin
  hidden[turn mod 2] := divisor;
  divisor := hidden[turn and 1];
  inc(checked);
  if (quotient <> x div divisor) or (remainder <> x - quotient * divisor) then inc(wrong)
end;

procedure Unsigned(x, divisor, quotient, remainder: qword);
begin
  inc(checked);
  if (quotient > x) or (remainder >= divisor) or (x - remainder <> quotient * divisor) then inc(wrong)
end;

procedure TrySigned(x: int64);
begin
  Signed(x, 2, x div 2, x mod 2);
  Signed(x, 3, x div 3, x mod 3);
  Signed(x, 5, x div 5, x mod 5);
  Signed(x, 7, x div 7, x mod 7);
  Signed(x, 8, x div 8, x mod 8);
  Signed(x, 10, x div 10, x mod 10);
  Signed(x, 641, x div 641, x mod 641);
  Signed(x, 1000000007, x div 1000000007, x mod 1000000007);
  Signed(x, 2147483647, x div 2147483647, x mod 2147483647);
  Signed(x, 4294967296, x div 4294967296, x mod 4294967296);
  Signed(x, 4294967311, x div 4294967311, x mod 4294967311);
  Signed(x, high(int64), x div high(int64), x mod high(int64));
  Signed(x, -1, x div (-1), x mod (-1));
  Signed(x, -2, x div (-2), x mod (-2));
  Signed(x, -7, x div (-7), x mod (-7));
  Signed(x, -10, x div (-10), x mod (-10));
  Signed(x, 1, x div 1, x mod 1);
end;

procedure TryUnsigned(x: qword);
begin
  Unsigned(x, 3, x div 3, x mod 3);
  Unsigned(x, 7, x div 7, x mod 7);
  Unsigned(x, 10, x div 10, x mod 10);
  Unsigned(x, 16, x div 16, x mod 16);
  Unsigned(x, 1000000007, x div 1000000007, x mod 1000000007);
  Unsigned(x, high(qword) - 58, x div (high(qword) - 58), x mod (high(qword) - 58));
end;

procedure TryNarrow(x: longword);
begin
  Signed(x, 3, x div 3, x mod 3);
  Signed(x, 7, x div 7, x mod 7);
  Signed(x, 10, x div 10, x mod 10);
  Signed(x, 19, x div 19, x mod 19);
  Signed(x, 64, x div 64, x mod 64);
  Signed(x, 65537, x div 65537, x mod 65537);
  Signed(x, 4294967295, x div 4294967295, x mod 4294967295);
end;

begin
  seed := 1;
  for turn := 0 to 1999 do
  begin
    seed := seed * 6364136223846793005 + 1442695040888963407;
    TrySigned(int64(seed) div (int64(1) shl (turn mod 63)));
    TrySigned(high(int64) - turn);
    TrySigned(low(int64) + 1 + turn);
    TryUnsigned(seed shr (turn mod 64));
    TryUnsigned(high(qword) - qword(turn));
    TryNarrow(longword(seed shr 32));
    TryNarrow(longword(4294967295 - turn))
  end;
  writeln(checked, ' checked, ', wrong, ' wrong')
end.
=== flags
--checks default
=== stdout
154000 checked, 0 wrong
