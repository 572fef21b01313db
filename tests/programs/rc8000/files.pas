PROGRAM files(output, input = 'question', answer = 'answer', numbers);
VAR answer: text; numbers: FILE OF integer; local: FILE OF char; n: integer; c: char;
BEGIN
  reset(input); read(n); close(input);
  rewrite(answer); writeln(answer, 2 * n:1); close(answer);
  open(numbers, 'store'); rewrite(numbers);
  write(numbers, n); numbers^ := -n; put(numbers); close(numbers);
  open(numbers, 'store'); reset(numbers);
  get(numbers); read(numbers, n); writeln(n:1, eof(numbers)); close(numbers);
  rewrite(local); writeln(local, 'x'); reset(local); read(local, c); writeln(c, eoln(local))
END.
=== flags
--dialect rc8000
=== file question
21
=== stdout
-21  true
x  true
=== result answer
42
