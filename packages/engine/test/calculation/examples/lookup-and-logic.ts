const STEPS = '{10,"a";20,"b";20,"c";30,"d"}'
const APPLES = 'Data!I1:I2'

export const LOOKUP = `
VLOOKUP("pear",Orchard,3,FALSE) → 12 | VLOOKUP("Ch*",Orchard,2,0) → 13 | VLOOKUP("Fig",Orchard,2,) → #N/A
VLOOKUP("Pear",Orchard,6,0) → #REF! | VLOOKUP("Pear",Orchard,0,0) → #VALUE!
VLOOKUP(25,${STEPS},2) → "c" | VLOOKUP(20,${STEPS},2) → "c" | VLOOKUP(20,${STEPS},2,0) → "b" | VLOOKUP(5,${STEPS},2) → #N/A
VLOOKUP("20",${STEPS},2,0) → #N/A | HLOOKUP("Age",Orchard,2,FALSE) → 20 | HLOOKUP(3,{1,2,3;"a","b","c"},2,TRUE) → "c"
MATCH(39,{25,38,40,41},1) → 2 | MATCH(41,{25,38,40,41},0) → 4 | MATCH(39,{41,40,38},-1) → 2 | MATCH(1,{1,2;3,4},0) → #N/A
MATCH(9E+99,Data!C:C) → 7 | MATCH("zzz",Data!G:G) → 5
LOOKUP(5.75,{4.14,4.19,5.17,5.77},{"red","orange","yellow","green"}) → "yellow" | LOOKUP("bump",{"a",1;"b",2;"c",3}) → 2
LOOKUP(2,1/(Tree="Pear"),Profit) → 76.8000 | LOOKUP(0,{1,2}) → #N/A
INDEX(Orchard,3,1) → "Pear" | INDEX({1,2;3,4},0,2) → {2;4} | SUM(INDEX(Orchard,0,3)) → 77 | INDEX(Data!A1:E1,2) → "Height"
INDEX(Orchard,9,1) → #REF! | INDEX((Tree,Age),2,1,2) → 12 | SUM(Data!C2:INDEX(Age,3)) → 46 | INDEX(Orchard,-1,1) → #VALUE!
OFFSET(Data!A1,2,2) → 12 | SUM(OFFSET(Age,1,0,2)) → 26 | SUM(OFFSET(Data!C4,0,0,-2)) → 26 | OFFSET(Data!A1,-1,0) → #REF!
INDIRECT("Data!C2") → 20 | INDIRECT("'Data'!R3C3",FALSE) → 12 | SUM(INDIRECT("age")) → 77 | INDIRECT("nowhere") → #REF!
SUMPRODUCT(N(INDIRECT("Data!C"&{2,3}))) → 32 | INDIRECT("Missing!A1") → #REF! | INDIRECT("""") → #REF!
ADDRESS(2,3) → "$C$2" | ADDRESS(2,3,2) → "C$2" | ADDRESS(2,3,2,FALSE) → "R2C[3]" | ADDRESS(2,3,1,FALSE,"EXCEL SHEET") → "'EXCEL SHEET'!R2C3"
ADDRESS(2,3,,,"[Book1]Sheet1") → "[Book1]Sheet1!$C$2" | ADDRESS(0,1) → #VALUE!
ROW() → 1 | ROW(C10) → 10 | ROW(C4:D6) → {4;5;6} | SUMPRODUCT(ROW(1:4)) → 10 | COLUMN(D9) → 4 | COLUMN() → {1,2}
ROWS(C1:E4) → 4 | COLUMNS({1,2,3;4,5,6}) → 3 | AREAS((B2:D4,E5,F6:I9)) → 3 | AREAS(B2:D4 B2) → 1
HYPERLINK("https://example.com","Report") → "Report" | HYPERLINK("x") → "x" | SINGLE(Data!C1:C7) → "Age"
XMATCH("pear",Tree) → 2 | XMATCH("pear",Tree,0,-1) → 5 | XMATCH(13,Age,1) → 3 | XMATCH(13,Age,-1) → 2 | XMATCH("c*",Tree,2) → 3 | XMATCH("c*",Tree) → #N/A
XLOOKUP("Cherry",Tree,Age) → 14 | XLOOKUP("Fig",Tree,Age,"none") → "none" | XLOOKUP("Pear",Tree,Data!B2:C7) → {12,12} | XLOOKUP(1,Tree,{1,2}) → #VALUE!
`

export const LOGIC = `
TRUE() → TRUE | FALSE() → FALSE | NOT(1+1=2) → FALSE | NOT("x") → #VALUE!
AND(TRUE,1) → TRUE | AND(Mixed) → TRUE | AND(Tree) → #VALUE! | AND(FALSE,#N/A) → #N/A | OR(0,"true") → TRUE | XOR(3>0,2<9) → FALSE
IF(1>2,"a","b") → "b" | IF(FALSE,1) → FALSE | IF(FALSE,1,) → 0 | IF(TRUE,1,1/0) → 1 | IF("x",1,2) → #VALUE! | SUM(IF(TRUE,Age)) → 77
IF({1,0},{"a";"b"},{1;2}) → {"a",1;"b",2} | IF({TRUE,FALSE},#N/A,1) → {#N/A,1}
CHOOSE(2,"a","b") → "b" | CHOOSE(3,1,2) → #VALUE! | SUM(CHOOSE(2,Tree,Age)) → 77 | CHOOSE({2,1},"a","b") → {"b","a"}
IFERROR(1/0,"none") → "none" | IFERROR(1/{1,0},9) → {1,9} | IFNA(NA(),1) → 1 | IFNA(1/0,1) → #DIV/0!
IFS(1>2,"a",TRUE,"b") → "b" | IFS(FALSE,1) → #N/A | SWITCH(2,1,"a",2,"b") → "b" | SWITCH(9,1,"a","other") → "other" | SWITCH(9,1,"a") → #N/A
`

export const INFORMATION = `
ISBLANK(Z9) → TRUE | ISBLANK("") → FALSE | ISNUMBER("4") → FALSE | ISTEXT("") → TRUE | ISNONTEXT(Z9) → TRUE | ISLOGICAL("TRUE") → FALSE
ISERROR(1/0) → TRUE | ISERR(NA()) → FALSE | ISNA(NA()) → TRUE | ISREF(Age) → TRUE | ISREF(1/0) → FALSE
ISEVEN(2.5) → TRUE | ISODD(-1) → TRUE | ISFORMULA(Data!G5) → TRUE | FORMULATEXT(Data!G5) → "=""""" | FORMULATEXT(Data!G1) → #N/A
NA() → #N/A | ERROR.TYPE(#NULL!) → 1 | ERROR.TYPE(1/0) → 2 | ERROR.TYPE(1) → #N/A
TYPE("a") → 2 | TYPE(Z9) → 1 | TYPE(1/0) → 16 | TYPE({1,2}) → 64 | N(TRUE) → 1 | N("7") → 0 | N(Age) → 20
SHEET() → 1 | SHEET(Age) → 2 | SHEET("Data") → 2 | SHEETS() → 2 | SHEETS(Sheet1:Data!Z1) → 2
CELL("row",A20) → 20 | CELL("address",C4) → "$C$4" | CELL("contents",Tree) → "Apple" | CELL("type",Z9) → "b" | CELL("protect",Z9) → 1
CELL("format",Data!E2) → "F2" | CELL("prefix",Tree) → "'" | CELL("width",Z9) → 8 | CELL("Zeile",A20) → 20 | INFO("recalc") → "Automatic"
`

export const DATABASE = `
DCOUNT(Orchard,"Age",${APPLES}) → 3 | DCOUNT(Orchard,,Data!I1:I3) → 5 | DCOUNTA(Orchard,"Tree",Data!I1:J2) → 2
DSUM(Orchard,"Profit",${APPLES}) → 225 | DSUM(Orchard,5,Data!I1:J3) → 352.8000 | DSUM(Orchard,"Colour",${APPLES}) → #VALUE!
DSUM(Orchard,"Age",Data!K1:K2) → 34 | DPRODUCT(Orchard,"Yield",Data!I1:J2) → 140 | DAVERAGE(Orchard,"Yield",Data!I1:J2) → 12
DMIN(Orchard,"Profit",${APPLES}) → 45 | DMAX(Orchard,"Profit",Data!I1:I3) → 105
DSTDEV(Orchard,"Yield",Data!I1:I3) → 2.96648 | DSTDEVP(Orchard,"Yield",Data!I1:I3) → 2.6533
DVAR(Orchard,"Yield",Data!I1:I3) → 8.8000 | DVARP(Orchard,"Yield",Data!I1:I3) → 7.0400
DGET(Orchard,"Yield",${APPLES}) → #NUM! | DGET(Orchard,"Yield",Data!L1:L2) → 9
`

export const OPERATORS = `
1+2*3^2 → 19 | -2^2 → 4 | 50% → 0.5000 | "3"+"4" → 7 | "x"+1 → #VALUE! | TRUE+TRUE → 2 | Z9+1 → 1 | Z9 → 0 | Z9&"" → "" | 1/0 → #DIV/0!
"1/2/2008"+0 → 39449 | "50%"*2 → 1 | 1E+308*10 → #NUM! | #N/A+1/0 → #N/A | +"a" → "a" | --"2" → 2 | 1E-200*1E-200 → 0
0.1+0.2=0.3 → TRUE | 1+1E-15=1 → TRUE | 1+1E-14=1 → FALSE | 0.5-0.4-0.1=0 → FALSE | 0.5-0.4-0.1 → 0 | SIGN((0.5-0.4-0.1)) → -1
"a"="A" → TRUE | "a"<"B" → TRUE | "é"<"f" → TRUE | 9<"1" → TRUE | "z"<FALSE → TRUE | "1"=1 → FALSE | Z9=0 → TRUE | Z9="" → TRUE | Z9=FALSE → TRUE
1/3&"" → "0.333333333333333" | 1E+21&"" → "1E+21" | 0.1+0.2&"" → "0.3"
{1,2}+{10;20} → {11,12;21,22} | {1,2,3}+{1,2} → {2,4,#N/A} | SUM(ABS({-1,2})) → 3
Data!C1:C7 → "Age" | Age → #VALUE! | Data!A2:E2&"" → "Apple" | Orchard Data!C3:Z3 Data!C:C → 12 | Tree Age → #NULL! | Unknown → #NAME?
`
