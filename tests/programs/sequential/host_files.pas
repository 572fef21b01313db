"Copies a file by pages to NEXT, has FILE keep those pages, and writes a second file by characters."
type name = array (.1..12.) of char;
  page = array (.1..512.) of char;
  tag = (none, logical, numeral, named, linked); link = @integer;
  argument = record case kind: tag of
    none, logical: (bool: boolean); numeral: (int: integer); named: (id: name); linked: (ptr: link)
  end;
  arguments = array (.1..10.) of argument;
  stream = (source, sink);
procedure read(var c: char);
procedure write(c: char);
procedure p3; procedure p4; procedure p5; procedure p6; procedure p7;
procedure p8; procedure p9; procedure p10; procedure p11; procedure p12;
procedure readpage(var block: univ page; var eof: boolean);
procedure writepage(block: univ page; eof: boolean);
procedure p15; procedure p16;
procedure readarg(s: stream; var arg: argument);
procedure writearg(s: stream; arg: argument);
procedure p19; procedure p20; procedure p21; procedure p22;
procedure run(id: name; var param: arguments; var line, result: integer);
program files;
var arg: argument; list: arguments; block: page; eof: boolean; pages, line, result: integer; c: char;
procedure word(var target: argument; id: name); begin target.kind := named; target.id := id end;
procedure start(s: stream; id: name); begin word(arg, id); writearg(s, arg) end;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
procedure finish(s: stream); begin readarg(s, arg); truth(arg.bool) end;
begin
  start(source, 'draft       '); start(sink, 'NEXT        ');
  repeat readpage(block, eof); writepage(block, eof) until eof;
  readarg(sink, arg); pages := arg.int; write(chr(pages + ord('0')));
  finish(sink); finish(source);

  word(list(.2.), 'CREATE      '); word(list(.3.), 'kept        '); word(list(.5.), 'ASCII       ');
  list(.4.).kind := numeral; list(.4.).int := pages;
  list(.6.).kind := logical; list(.6.).bool := false;
  run('FILE        ', list, line, result); truth(list(.1.).bool);

  start(source, 'kept        '); start(sink, 'second      ');
  repeat read(c); write(c) until c = '(:25:)';
  finish(sink); finish(source);
  start(source, 'absent      '); finish(source);
  write('(:10:)')
end.
=== flags
--dialect sequential
=== file draft
one page
=== stdout
1TTTTTF
=== stderr contains
absent
=== result kept
one page
=== result second
one page
