(*$dialect rc8000*)
PROGRAM table(output,input='data');VAR row:ARRAYÆ1..9Å OF integer;n:integer;
VALUE row=(5,< 2..8 >*0,#hff);n=1;
BEGIN CASE n OF 1:write("one") END OTHERWISE write('more') END.
