{ FormatFloat, whose pattern is a picture of the numeral. }

type
  { What one section of a pattern asks for. }
  TPicture = record
    { What is to be put out: # for a digit, a quote and a character that stands for itself, or the
      exponent's letter, its sign, and its length as a character's code. }
    marks: ansistring;
    { The places for digits on each side of the point, and how many of them must be filled. }
    wholePlaces, leastWhole, decimalPlaces, leastDecimals: int64;
    groups, hasExponent: boolean
  end;

{ Finds a section, counted from 0, and tells whether the pattern has so many. }
function FindSection(const pattern: ansistring; wanted: longint; var section: ansistring): boolean;
var c, quote: char; quoting: boolean; number: int64;
begin
  section := '';  quote := ' ';  quoting := false;  number := 0;
  for c in pattern do begin
    if quoting then quoting := c <> quote
    else if c in ['''', '"'] then begin quoting := true; quote := c end
    else if c = ';' then begin inc(number); continue end;
    if number = wanted then section := section + c
  end;
  Result := number >= wanted
end;

function Quoted(const s: ansistring): ansistring;
var c: char;
begin Result := ''; for c in s do Result := Result + '''' + c end;

function PictureOf(const section: ansistring): TPicture;
var at, last: int64; afterPoint: boolean; c: char;
begin
  Result := default(TPicture);
  afterPoint := false;
  at := 1;
  with Result do
    while at <= length(section) do begin
      c := section[at];
      inc(at);
      case c of
        '''', '"': begin
          last := Pos(c, section + c, at) - 1;
          marks := marks + Quoted(Copy(section, at, last - at + 1));
          at := last + 2
        end;
        '0', '#': begin
          marks := marks + '#';
          if afterPoint then begin
            inc(decimalPlaces);
            if c = '0' then leastDecimals := decimalPlaces
          end else begin
            inc(wholePlaces);
            inc(leastWhole, ord((c = '0') or (leastWhole > 0)))
          end
        end;
        '.': afterPoint := true;
        ',': groups := true;
        'E', 'e':
          if (Copy(section, at, 2) = '+0') or (Copy(section, at, 2) = '-0') then begin
            hasExponent := true;
            last := at + 1;
            while Copy(section, last + 1, 1) = '0' do inc(last);
            marks := marks + c + section[at] + chr(Least(last - at, longestExponent));
            at := last + 1
          end else begin
            marks := marks + Quoted(Copy(section, at - 1, 2));
            inc(at)
          end;
      else marks := marks + Quoted(c)
      end
    end
end;

{ The first digits, rounded half up. A carry out of them makes one more, and raises the exponent. }
function Rounded(const digits: ansistring; count: int64; var tens: longint): ansistring;
var last: int64;
begin
  Result := Copy(digits + StringOfChar('0', count), 1, count);
  if (count < 0) or (Copy(digits, count + 1, 1) < '5') then exit;
  last := count;
  while (last > 0) and (Result[last] = '9') do begin Result[last] := '0'; dec(last) end;
  if last > 0 then inc(Result[last]) else begin Result := '1' + Result; inc(tens) end
end;

{ Finds the digits on each side of the point, and the exponent. False if that cannot be. }
function FindDigits(const x: TReal; const picture: TPicture; var whole, decimals: ansistring;
  var tens: longint): boolean;
const mostWhole = 18;
var digits: ansistring;
begin
  Result := Split(x, mostDigits, digits, tens) and (picture.hasExponent or (tens < mostWhole));
  if not Result then exit;
  with picture do begin
    if hasExponent then begin
      digits := Rounded(digits, wholePlaces + decimalPlaces, tens);
      whole := Copy(digits, 1, wholePlaces);
      decimals := Copy(digits, wholePlaces + 1, decimalPlaces);
      if x.value <> 0 then dec(tens, wholePlaces - 1)
    end else begin
      if x.value = 0 then tens := -1;
      digits := Rounded(digits, tens + 1 + decimalPlaces, tens);
      digits := Padded(digits, '0', leastWhole + decimalPlaces);
      whole := LeftStr(digits, length(digits) - decimalPlaces);
      decimals := RightStr(digits, decimalPlaces)
    end;
    { A real that only rounds to zero keeps all its places. }
    if (x.value = 0) or (WithoutLastZeros(digits) <> '') then
      decimals := Copy(decimals, 1, leastDecimals)
        + WithoutLastZeros(Copy(decimals, leastDecimals + 1))
  end
end;

function Pictured(const pattern: ansistring; const x: TReal): ansistring;
var
  chosen, whole, decimals: ansistring;
  picture: TPicture;
  tens: longint;
  { How many digits lie between the next place and the point; after the point it is negative. }
  place: int64;
  at: int64;

  procedure PutWholeDigit;
  begin
    if place > length(whole) then exit;
    Result := Result + whole[length(whole) - place + 1];
    if picture.groups and (place > 1) and (place mod 3 = 1) then Result := Result + ','
  end;

  { The first place also takes the digits that have none. }
  procedure PutDigits;
  begin
    while place > picture.wholePlaces do begin PutWholeDigit; dec(place) end;
    if place > 0 then PutWholeDigit
    else if (place = 0) and (decimals <> '') then Result := Result + '.' + decimals[1]
    else Result := Result + Copy(decimals, 1 - place, 1);
    dec(place)
  end;

begin
  if not (x.value = x.value) then Refuse('Nan', 'is not a number');
  Result := '';
  if (x.value > 0) or not FindSection(pattern, 1 + ord(x.value = 0), chosen) then begin
    FindSection(pattern, 0, chosen);
    if x.value < 0 then Result := '-'
  end;
  picture := PictureOf(chosen);
  if (chosen = '') or not FindDigits(x, picture, whole, decimals, tens) then
    exit(Formatted(x, ffGeneral, 15, 0));
  place := picture.wholePlaces;
  if length(whole) > place then place := length(whole);
  at := 1;
  with picture do
    while at <= length(marks) do
      case marks[at] of
        '#': begin PutDigits; inc(at) end;
        '''': begin Result := Result + marks[at + 1]; inc(at, 2) end;
      else
        Result := Result + marks[at];
        if tens < 0 then Result := Result + '-'
        else if marks[at + 1] = '+' then Result := Result + '+';
        Result := Result + Padded(IntToStr(abs(tens)), '0', ord(marks[at + 2]));
        inc(at, 3)
      end
end;

function FormatFloat(const pattern: ansistring; value: double): ansistring;
begin Result := Pictured(pattern, RealOf(value, wasWidened)) end;

function FormatFloat(const pattern: ansistring; value: extended): ansistring;
begin Result := Pictured(pattern, RealOf(value, wasExtended)) end;
