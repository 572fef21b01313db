{ Evaluates one expression a line by recursive descent: + - * / and parentheses.
  Standard Pascal throughout; a mistake leaves the parser by a non-local goto. }
program calculator(input, output);

procedure evaluateLine;
label 1;
var
  answer: real;

  procedure fail(message: packed array [first..last: integer] of char);
  var
    i: integer;
  begin
    for i := first to last do
      write(message[i]);
    writeln;
    goto 1
  end;

  { The next character that is not a blank, or a blank at the end of the line. }
  function next: char;
  begin
    while (input^ = ' ') and not eoln do
      get(input);
    next := input^
  end;

  function accept(symbol: char): Boolean;
  begin
    accept := next = symbol;
    if input^ = symbol then
      get(input)
  end;

  function expression: real; forward;

  function factor: real;
  var
    number: real;
  begin
    if accept('-') then
      factor := -factor
    else if accept('(') then
    begin
      factor := expression;
      if not accept(')') then
        fail('a parenthesis is not closed')
    end
    else if next in ['0'..'9'] then
    begin
      read(number);
      factor := number
    end
    else
      fail('a number is missing')
  end;

  function term: real;
  var
    product, divisor: real;
  begin
    product := factor;
    while next in ['*', '/'] do
      if accept('*') then
        product := product * factor
      else if accept('/') then
      begin
        divisor := factor;
        if divisor = 0 then
          fail('division by zero');
        product := product / divisor
      end;
    term := product
  end;

  function expression;
  var
    sum: real;
  begin
    sum := term;
    while next in ['+', '-'] do
      if accept('+') then
        sum := sum + term
      else if accept('-') then
        sum := sum - term;
    expression := sum
  end;

begin
  answer := expression;
  if next <> ' ' then
    fail('an operator is missing');
  writeln(answer:1:4);
1:
  readln
end;

begin
  while not eof do
    evaluateLine
end.
