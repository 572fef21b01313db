{ A little of everything.
    The second line of this comment stays where it is. }
program everyday ; uses math,sysutils ;
label 1 ; const limit=10;{most} eol=#13#10; bell='!'^G'?'; // rings
  steps:array [1..3] of integer=(-1,+2,3);
  origin:record x,y:real end=(x:0.;y:1. );
type link=^ node; node=
  record key:integer;next:link;
    case leaf:boolean of true:(weight:real;depth:byte);false:(
    case byte of 0:(a:char);1:()) end;
  action=procedure (var n:integer);
var i,j:integer;head:link;


procedure later(n:integer);
forward;
function gcd(a,b:integer):integer;inline;
  procedure swap;var t:integer;begin t:=a;a:=b;b:=t end;
begin while b<>0 do begin a:=a mod b;swap end;gcd:=a end;
{ Says what it is given. }
procedure later(n:integer);begin

  case n of 1,2:write('small');3..9:begin write('big');writeln end;
  10:if odd(n) then exit else begin end;
  else write(n:4,n/3:8:2) end

end;
begin
{$ifdef never} anything   at all {$endif}
for i:=1 to limit do for j:=i downto 1 do
later(- i*(j shl 1)xor -1);
if (i>0)
  and not(j in[1..3,5])
  then head^ . next:=@ head^
  else if i=0 then
  goto 1
  else repeat i-=1 until i<0;

writeln('a line that is far too long to stay as it is: ',gcd(i*1000+j,steps[1]+steps[2]),' and ',max(i,j),eol);
1:with head^ do begin key:=0 {none}
{ nothing more }
end
end. trailing   words
