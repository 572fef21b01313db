{ The predeclared routines of Pascal 6000 that the compiler does not build in: segmented files. }
unit pascal74;

interface

function eos: boolean;
function eos(var f: text): boolean; external name 'pasc_eos';
procedure getseg(var f: text; distance: int64 = 1); external name 'pasc_get_segment';
procedure putseg(var f: text); external name 'pasc_put_segment';

implementation

function eos: boolean;
begin Result := eos(input) end;

end.
