{ Short blocks are copied and compared in pieces; the first byte that differs decides the order. }
program sizes(output);
var
  s2, t2: packed array [1..2] of char;
  s3, t3: packed array [1..3] of char;
  s7, t7: packed array [1..7] of char;
  s8, t8: packed array [1..8] of char;
  s11, t11: packed array [1..11] of char;
  s16, t16: packed array [1..16] of char;
  s23, t23: packed array [1..23] of char;
  s32, t32: packed array [1..32] of char;
  s33, t33: packed array [1..33] of char;
  s129, t129: packed array [1..129] of char;
  i, right: integer;

procedure Expect(holds: boolean);
begin
  if holds then right := right + 1
end;

begin
  right := 0;
  for i := 1 to 2 do s2[i] := chr(100 + i);
  for i := 1 to 2 do
  begin
    t2 := s2;
    Expect((t2 = s2) and (t2 <= s2));
    t2[2] := chr(0);
    t2[i] := chr(255);
    Expect((t2 <> s2) and (t2 > s2) and (s2 < t2))
  end;
  for i := 1 to 3 do s3[i] := chr(100 + i);
  for i := 1 to 3 do
  begin
    t3 := s3;
    Expect((t3 = s3) and (t3 <= s3));
    t3[3] := chr(0);
    t3[i] := chr(255);
    Expect((t3 <> s3) and (t3 > s3) and (s3 < t3))
  end;
  for i := 1 to 7 do s7[i] := chr(100 + i);
  for i := 1 to 7 do
  begin
    t7 := s7;
    Expect((t7 = s7) and (t7 <= s7));
    t7[7] := chr(0);
    t7[i] := chr(255);
    Expect((t7 <> s7) and (t7 > s7) and (s7 < t7))
  end;
  for i := 1 to 8 do s8[i] := chr(100 + i);
  for i := 1 to 8 do
  begin
    t8 := s8;
    Expect((t8 = s8) and (t8 <= s8));
    t8[8] := chr(0);
    t8[i] := chr(255);
    Expect((t8 <> s8) and (t8 > s8) and (s8 < t8))
  end;
  for i := 1 to 11 do s11[i] := chr(100 + i);
  for i := 1 to 11 do
  begin
    t11 := s11;
    Expect((t11 = s11) and (t11 <= s11));
    t11[11] := chr(0);
    t11[i] := chr(255);
    Expect((t11 <> s11) and (t11 > s11) and (s11 < t11))
  end;
  for i := 1 to 16 do s16[i] := chr(100 + i);
  for i := 1 to 16 do
  begin
    t16 := s16;
    Expect((t16 = s16) and (t16 <= s16));
    t16[16] := chr(0);
    t16[i] := chr(255);
    Expect((t16 <> s16) and (t16 > s16) and (s16 < t16))
  end;
  for i := 1 to 23 do s23[i] := chr(100 + i);
  for i := 1 to 23 do
  begin
    t23 := s23;
    Expect((t23 = s23) and (t23 <= s23));
    t23[23] := chr(0);
    t23[i] := chr(255);
    Expect((t23 <> s23) and (t23 > s23) and (s23 < t23))
  end;
  for i := 1 to 32 do s32[i] := chr(100 + i);
  for i := 1 to 32 do
  begin
    t32 := s32;
    Expect((t32 = s32) and (t32 <= s32));
    t32[32] := chr(0);
    t32[i] := chr(255);
    Expect((t32 <> s32) and (t32 > s32) and (s32 < t32))
  end;
  for i := 1 to 33 do s33[i] := chr(100 + i);
  for i := 1 to 33 do
  begin
    t33 := s33;
    Expect((t33 = s33) and (t33 <= s33));
    t33[33] := chr(0);
    t33[i] := chr(255);
    Expect((t33 <> s33) and (t33 > s33) and (s33 < t33))
  end;
  for i := 1 to 129 do s129[i] := chr(100 + i);
  for i := 1 to 129 do
  begin
    t129 := s129;
    Expect((t129 = s129) and (t129 <= s129));
    t129[129] := chr(0);
    t129[i] := chr(255);
    Expect((t129 <> s129) and (t129 > s129) and (s129 < t129))
  end;
  writeln(right:1)
end.
=== flags
--dialect iso
=== stdout
528
