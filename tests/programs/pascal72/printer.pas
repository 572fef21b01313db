begin
  write(' single', eol, '0double', eol, '1page', eol)
end.
=== flags
--dialect pascal72 --carriage-control
=== stdout escaped
SINGLE

DOUBLE
\fPAGE
