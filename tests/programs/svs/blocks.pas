program blocks;
var f: file; data: packed array [0..1535] of char;
begin
  fillchar(data, 512, 'a'); fillchar(data[512], 512, 'b'); fillchar(data[1024], 512, 'c');
  rewrite(f, 'blocks');
  write(blockwrite(f, data, 2), blockwrite(f, data[1024], 1));
  writeln(blockwrite(f, data[1024], 1, 0));
  close(f, lock);
  reset(f, 'blocks');
  write(blockread(f, data, 1), data[0], ' ');
  write(blockread(f, data, 3), data[0], data[1023], ' ');
  write(blockread(f, data, 1), ' ');
  writeln(blockread(f, data, 1, 1), data[511]);
  close(f);
  reset(f, 'short'); writeln(blockread(f, data, 2), data[0], ord(data[511]))
end.
=== flags
--dialect svs
=== file short
x
=== stdout
211
1c 2bc 0 1b
1x0
