const SIX = '{1,2,3;4,5,6}'
const ROWS = 'ROW(Age)-MIN(ROW(Age))'

export const ARRAYS = `
SEQUENCE(2,2,10,5) → {10,15;20,25} | SEQUENCE(0) → #VALUE! | VSTACK({1,2},3) → {1,2;3,#N/A} | HSTACK({1;2},{3;4}) → {1,3;2,4}
TAKE(${SIX},1,-2) → {2,3} | DROP(${SIX},1,-1) → {4,5} | DROP(${SIX},2) → #VALUE! | EXPAND(7,2,2,0) → {7,0;0,0}
CHOOSEROWS(${SIX},-1) → {4,5,6} | CHOOSECOLS(${SIX},3,1) → {3,1;6,4} | CHOOSECOLS(${SIX},4) → #VALUE!
TOCOL({1,#N/A;3,4},2) → {1;3;4} | TOROW(${SIX},0,TRUE) → {1,4,2,5,3,6} | WRAPROWS({1,2,3},2,0) → {1,2;3,0} | WRAPCOLS({1,2,3},2,0) → {1,3;2,0}
SORT({2;"a";1}) → {1;2;"a"} | SORT(${SIX},1,-1,TRUE) → {3,2,1;6,5,4} | INDEX(SORTBY(Tree,Profit,-1,Age,1),1) → "Cherry"
SORTBY({1;2},{4;3}) → {2;1} | UNIQUE(Tree) → {"Apple";"Pear";"Cherry"} | UNIQUE({"a";"A";"b"},,TRUE) → "b" | FILTER(Age,Tree="Pear") → {12;8} | FILTER(Age,Age>99,"none") → "none"
TEXTBEFORE("a-b-c","-",2) → "a-b" | TEXTAFTER("a-b-c","-",-1) → "c" | TEXTAFTER("abc","-") → #N/A | TEXTBEFORE("abc","-",,,1) → "abc"
TEXTSPLIT("a b/c"," ","/",,,"-") → {"a","b";"c","-"} | VALUETOTEXT(1/0) → "#DIV/0!" | ARRAYTOTEXT({1,"a";2,TRUE},1) → "{1,""a"";2,TRUE}"
`

export const ARRAYS_OF_REFERENCES = `
SUMPRODUCT(SUBTOTAL(9,OFFSET(Data!C2,${ROWS},0))*(Tree="Pear")) → 20 | SUMPRODUCT(SUBTOTAL(3,OFFSET(Age,${ROWS},,1)),--(Tree="Apple")) → 3
SUMPRODUCT(SUBTOTAL(4,OFFSET(Data!B2:D2,${ROWS},0))) → 78 | SUMPRODUCT(COUNTIF(INDIRECT("Data!A"&ROW(Age)&":A7"),"Pear")) → 7
SUMPRODUCT(SUMIF(INDIRECT("Data!A"&ROW(Age)),"Pear",INDIRECT("Data!C"&ROW(Age)))) → 20 | SUM(SUMIF(INDIRECT({"Age","Profit"}),">100")) → 210
SUMPRODUCT(SUMIFS(OFFSET(Tree,0,COLUMN(Data!A1:B1)),Tree,"Pear")) → 41 | SUMPRODUCT(COUNTIFS(OFFSET(Tree,0,COLUMN(Data!A1:B1)),8)) → 3
SUMPRODUCT(COUNTBLANK(OFFSET(Age,0,COLUMN(Data!B1:C1)))) → 6 | SUMPRODUCT(RANK(12,OFFSET(Tree,0,COLUMN(Data!A1:B1)))) → 8
SUMPRODUCT(N(OFFSET(Data!C2,${ROWS},0))) → 77 | SUMPRODUCT(LEN(T(OFFSET(Data!A2,${ROWS},0)))) → 29 | SUMPRODUCT(N(Age>10)) → 4 | SUMPRODUCT(N(Age)) → 20
SUMPRODUCT(--(CELL("type",OFFSET(Data!G1,${ROWS},0))="l")) → 3 | SUMPRODUCT(--ISFORMULA(OFFSET(Data!G1,${ROWS},0))) → 1
SUMPRODUCT(--ISREF(INDIRECT({"Data","Gone"}&"!A1"))) → 1 | SUMPRODUCT(N(OFFSET(INDIRECT("Data!B"&ROW(Age)),0,1))) → 77
SUMPRODUCT(COUNTIF(INDIRECT({"Gone","Lost"}&"!A1"),1)) → #REF! | LOOKUP(1,0/COUNTIF(OFFSET(Data!A2,${ROWS},0),"Pear"),Age) → 8
SUM(INDEX(Age,N(IF(1,{1,3})))) → 34 | SUM(VLOOKUP(T(IF(1,{"Pear","Cherry"})),Orchard,3,0)) → 26 | SUBTOTAL(9,OFFSET(Age,0,0,{1;2})) → {20;32}
`

/** Where Excel's own results showed a rule that its documentation does not give. */
export const ODDITIES = `
FLOOR("x",#N/A) → #VALUE! | FLOOR(#N/A,"x") → #N/A | LOG(-1,"x") → #VALUE! | LOG(-1,#N/A) → #N/A | EFFECT(FALSE,2) → #VALUE!
INT(" 2024-01-10") → #VALUE! | INT(" 12 ") → 12 | SEARCH("~d","My dear") → 4 | SEARCH("~*","a*") → 2 | DAYS360(45992,46000.999999) → 9
ACCRINT(39508,39691,39569,0.1,1000,4) → 16.944444444 | ACCRINT(42736,43070,42826,0.33,3000,4,2) → 236.500000000
ACCRINT(42736,43070,42826,0.33,3000,2,0,FALSE) → 247.500000000 | ACCRINT(42736,43070,42826,0.33,3000,4,4,FALSE) → -247.500000000
ODDFPRICE(43891,47543,43845,44256,0.075,0.067,120,1,2) → 115.988547752 | ODDLPRICE(43891,47543,43845,0.075,0.0589,120,2,2) → 122.367058394
CUMPRINC(0.1,36,8000,1.5,10,1) → -363.176463442 | CUMPRINC(0.7,36,8000,2,10,1) → -0.004756542342249 | MIRR({-5,4},-1,0.2) → -0.200000000
XIRR({-20,5,5,0,0,5},{45292,45323,45353,45386,45782,46179}) → -0.237131509930 | XNPV(-0.3,{-100,120},{44958,45139}) → #NUM! | PMT(-3,5,100) → #NUM!
XMATCH(5,{9,5,5,5,1},-1,-2) → 4 | XMATCH(6,{1,5,5,9},-1,2) → 3 | XMATCH("a",{"a"},2,2) → #VALUE! | VLOOKUP("a","b",1) → #VALUE!
LCM(Data!G6:G7) → 0 | LCM(Data!G6,5) → 5 | GCD(Data!G6) → #VALUE! | IMPRODUCT(7,Data!G6) → "0" | BINOM.INV(10,0.7,0) → #NUM!
DSUM(Data!A1:E1,"Age",Data!I1:I2) → #VALUE! | SIN(PI())*1E+16 → 1.225148455 | SUM(OFFSET(Age,0,0,2,0.9)) → 32
`
