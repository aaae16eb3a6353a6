// Text, HTML and XML, as the programs that name them .xls write them.

export const CSV = `Id,Name,Amount,Share,Due,Paid,Remark
007,"Müller, Zoë",1234.5,12%,2024-03-01,TRUE,"He said ""no"""
12345678901234567890,Søren,-0.25,7.5%,2024-12-31,false,"Two
lines"
42,=1+1,3,0%,2023-02-28,TRUE,5" nails
`

export const HTML = `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>
<meta http-equiv="Content-Type" content="text/html; charset=utf-8"><title>Not a cell</title>
<!--[if gte mso 9]><xml><x:ExcelWorkbook><x:ExcelWorksheets><x:ExcelWorksheet><x:Name>Q&amp;A</x:Name>
</x:ExcelWorksheet></x:ExcelWorksheets></x:ExcelWorkbook></xml><![endif]-->
<style><!--
.money {mso-number-format:"\\0022€\\0022\\#\\,\\#\\#0\\.00\\;\\[Red\\]0"; text-align:right}
.id {mso-number-format:"\\@"}
@media print { td {color:green} }
table.report th {background:#FFCC00; border-bottom:1.5pt solid navy; font:italic bold 12pt "Times New Roman"}
--></style><script>document.write('<table><tr><td>run')</script></head>
<body><h2>Sales</h2>
<table class=report><col width=140><col span=2 style="display:none">
<tr style="height:30pt"><th colspan=2>Item<th>Total
<tr><td rowspan=2 class=id>123<td><a href="https://example.com/a#b">Tea</a> &amp; <b>cake</b><br>to go<td class=money x:num="4.5">€4.50
<tr><td><a href="javascript:go()">Café</a><img src="https://example.com/x.png"><td x:num="9" x:fmla="=C3*2">9
</table><br>
<table border=1><tr><td>&nbsp;</td><td>=A1</td><td>00420</td><td>1,234.50</td></tr></table>
</body></html>`

export const MHTML = `MIME-Version: 1.0
X-Document-Type: Workbook
Content-Type: multipart/related;
 boundary="----=_Next"

This is a web archive.

------=_Next
Content-Location: file:///C:/1/book.htm
Content-Type: text/html; charset="us-ascii"

<html><!--[if gte mso 9]><xml><x:ExcelWorksheets>
<x:ExcelWorksheet><x:Name>One</x:Name><x:WorksheetSource HRef="book_files/sheet001.htm"/></x:ExcelWorksheet>
<x:ExcelWorksheet><x:Name>Two</x:Name><x:WorksheetSource HRef="book_files/sheet002.htm"/></x:ExcelWorksheet>
</x:ExcelWorksheets></xml><![endif]--><frameset><frame src="book_files/sheet001.htm"></frameset></html>
------=_Next
Content-Location: file:///C:/1/book_files/stylesheet.css
Content-Type: text/css

.xl65 {font-weight:700}
------=_Next
Content-Location: file:///C:/1/book_files/sheet001.htm
Content-Transfer-Encoding: quoted-printable
Content-Type: text/html; charset="windows-1251"

<table><tr><td class=3Dxl65>=CC=E8=
=F0</td><td>2</td></tr></table>
------=_Next
Content-Location: file:///C:/1/book_files/sheet002.htm
Content-Transfer-Encoding: base64
Content-Type: text/html; charset="utf-8"

${Buffer.from('<table><tr><td>寿司</td></tr></table>').toString('base64')}
------=_Next
Content-Location: file:///C:/1/book_files/tabstrip.htm
Content-Type: text/html

<table><tr><td>One</td><td>Two</td></tr></table>
------=_Next--
`.replaceAll('\n', '\r\n')

export const xmlBook = (body: string) => `<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
${body}</Workbook>`

export const XML = xmlBook(`<DocumentProperties><Title>Prices</Title></DocumentProperties>
<ExcelWorkbook><ActiveSheet>1</ActiveSheet></ExcelWorkbook>
<Styles>
<Style ss:ID="Default"><Font ss:FontName="Calibri" ss:Size="11"/></Style>
<Style ss:ID="base"><Alignment ss:Horizontal="CenterAcrossSelection" ss:Vertical="Top" ss:Rotate="-45" ss:WrapText="1"/>
<Borders><Border ss:Position="Bottom" ss:LineStyle="Dash" ss:Weight="2" ss:Color="#FF0000"/></Borders></Style>
<Style ss:ID="head" ss:Parent="base"><Font ss:Bold="1" ss:Color="#123456" ss:Underline="Double"/>
<Interior ss:Color="#FFFF00" ss:Pattern="Solid"/><Protection ss:Protected="0"/></Style>
<Style ss:ID="share"><NumberFormat ss:Format="Percent"/></Style>
</Styles>
<Names><NamedRange ss:Name="Prices" ss:RefersTo="='My data'!R2C2:R3C2"/></Names>
<Worksheet ss:Name="My data"><Table>
<Column ss:Index="2" ss:Width="105"/><Column ss:Hidden="1" ss:StyleID="share"/>
<Row ss:Height="30" ss:AutoFitHeight="0"><Cell ss:MergeAcross="1" ss:StyleID="head"><Data ss:Type="String">Café &lt;1&gt;</Data></Cell><Cell><Data ss:Type="Number">0.5</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">007</Data><Comment ss:Author="Ann"><ss:Data><B>Look</B>&#10;here</ss:Data></Comment></Cell><Cell><Data ss:Type="Number">2</Data></Cell></Row>
<Row><Cell ss:HRef="#Sums!A1"><ss:Data ss:Type="String">a <I>b</I></ss:Data></Cell><Cell ss:Formula="=R[-1]C*R2C2"><Data ss:Type="Number">4</Data></Cell></Row>
<Row ss:Index="6"><Cell><Data ss:Type="DateTime">2024-03-01T12:00:00.000</Data></Cell><Cell><Data ss:Type="Boolean">1</Data></Cell><Cell ss:Index="4"><Data ss:Type="Error">#N/A</Data></Cell></Row>
</Table><WorksheetOptions><PageSetup><Layout x:Orientation="Landscape"/><Footer x:Data="&amp;P"/></PageSetup>
<FreezePanes/><SplitHorizontal>1</SplitHorizontal><DoNotDisplayGridlines/></WorksheetOptions>
<DataValidation><Range>R1C1</Range></DataValidation></Worksheet>
<Worksheet ss:Name="Sums"><Table><Row>
<Cell ss:Formula="=SUM(Prices)"><Data ss:Type="Number">6</Data></Cell>
<Cell ss:ArrayRange="RC:RC[1]" ss:Formula="=TRANSPOSE(Prices)"><Data ss:Type="Number">2</Data></Cell><Cell><Data ss:Type="Number">4</Data></Cell>
<Cell ss:Formula="=SUM(("><Data ss:Type="Number">8</Data></Cell>
</Row></Table></Worksheet>`)
