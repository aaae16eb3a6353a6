"""Has LibreOffice write charts of the kinds that the corpus lacks into an .xls file. Takes the file's path."""
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.awt import Rectangle
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

target = Path(sys.argv[1])
pipe = f"pipe,name={target.parent.name};urp;"
profile = (target.parent / "profile").as_uri()
office = subprocess.Popen(["soffice", f"-env:UserInstallation={profile}", "--headless", f"--accept={pipe}"])
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
context = None
while not context and office.poll() is None:
    try:
        context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
    except NoConnectException:
        time.sleep(0.2)
desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)


def add(name, kind, cells="A1:E4", **properties):
    place = Rectangle(0, 4000 + 8000 * sheet.Charts.Count, 12000, 7500)
    sheet.Charts.addNewByName(name, place, (sheet.getCellRangeByName(cells).RangeAddress,), True, True)
    chart = sheet.Charts.getByName(name).EmbeddedObject
    if kind != "Bar":
        chart.Diagram = chart.createInstance(f"com.sun.star.chart.{kind}Diagram")
    for key, value in properties.items():
        setattr(chart.Diagram, key, value)
    chart.HasMainTitle = True
    chart.Title.String = name
    return chart


try:
    document = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, (PropertyValue(Name="Hidden", Value=True),))
    sheet = document.Sheets.getByIndex(0)
    sheet.getCellRangeByName("A1:E4").setDataArray(
        [("Day", "Open", "Low", "High", "Close"), ("Mon", 12, 8, 16, 14), ("Tue", 14, 11, 19, 12), ("Wed", 19, 9, 22, 20)]
    )
    add("stock", "Stock", UpDown=True)
    add("radar", "Net")
    add("filled radar", "FilledNet")
    add("doughnut", "Donut")
    add("bubble", "Bubble", "A1:D4")
    add("percent", "Bar", Percent=True, Vertical=True)
    add("deep", "Line", Dim3D=True, Deep=True)
    smooth = add("smooth", "Line", SplineType=1).Diagram
    smooth.YAxis.Logarithmic = True
    smooth.XAxis.ReverseDirection = True
    smooth.XAxis.TextRotation = 3000
    fitted = add("fitted", "Bar", "A1:B4")
    series = fitted.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries[0]
    series.addRegressionCurve(context.ServiceManager.createInstance("com.sun.star.chart2.LinearRegressionCurve"))
    row = fitted.Diagram.getDataRowProperties(0)
    row.ErrorCategory = uno.Enum("com.sun.star.chart.ChartErrorCategory", "PERCENT")
    row.PercentageError = 20
    row.ErrorIndicator = uno.Enum("com.sun.star.chart.ChartErrorIndicatorType", "TOP_AND_BOTTOM")
    document.storeToURL(target.as_uri(), (PropertyValue(Name="FilterName", Value="MS Excel 97"),))
    document.close(True)
finally:
    desktop.terminate()
    office.wait()
