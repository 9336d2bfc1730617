"""Small made-up files in each format."""

import zipfile

import xlsxwriter

ROWS = [["Year", "Catch", "CPUE"], [1998, 1200, 1.5], [1999, 0, None], [2000, 950.5, 0.75], [2001, 1100, 0.625]]
CLEAN = "Year,Catch,CPUE\n1998,1200,1.5\n1999,0,\n2000,950.5,0.75\n2001,1100,0.625\n"
SERIES = ([1998, 1999, 2000, 2001], [1200, 0, 950.5, 1100], [[1.5, None, 0.75, 0.625]])
AGES = "Age,Numbers,F,M,Weight,Maturity\n1,900,0.1,0.3,0.25,0\n2,500,0.4,0.2,0.5,0.5\n3+,300,0.5,0.2,1.5,1\n"
JABBA = {
    "catchSWO.csv": "Year,Trawl,Line\n2000,10,1\n2001,20,NA\n2002,30,3\n",
    "cpueSWO.csv": "Year,North,South\n2000,1.5,NA\n2001,1.2,40\n2002,,30\n",
    "seSWO.csv": "Year,A,B\n2000,0.1,0.9\n2001,0.2,0.3\n2002,,0.4\n",
}
CMSY = 'Stock,yr,ct,bt,,\ncod,2000,5,"NA",,\ncod,2001,6,1.234,77,\nsole,2000,1,2,,\nsole,2001,0,3,,\n'
FISHSTAT = (
    "Country (Name),ASFIS species (Name),ASFIS species (3-alpha code),[2000],S,[2001],S,[2002],S,[2003],S\n"
    "Côte d'Ivoire,Hake,HKE,0,...,10,,0,,5.5,E\n"
    '"Korea, Republic of",Hake,HKE,0,...,0,...,0,0,1,\n'
    "Peru,Sole,SOL,7,,7,,7,,7,\n"
    "Totals - Tonnes - live weight,,,7,,17,,7,,13.5,\n"
    "FAO. 2021. A citation.\n"
).encode("latin-1")

YEARS = range(2001, 2009)
HISTORY = {
    "n": [[1000 + 37 * (year % 5), 500 + year % 7, 300] for year in YEARS],
    "f": [[0.1, 0.2 + 0.1 * (year % 3), 0.5] for year in YEARS],
    "natmor": [[0.3, 0.2, 0.2] for year in YEARS],
    "west": [[0.25, 0.5, 1 + (year - 2000) / 10] for year in YEARS],
    "matprop": [[0, 0.5, 1] for year in YEARS],
}
SEN = (
    "Made-up cod\n1,3,2009,3\n1,1,0\n"
    + "".join(
        f"'{label}{age}',{value},0.2\n"
        for label, values in {
            "N": [900, 500, 300],
            "sH": [0.025, 0.3, 0.5],
            "sD": [0.075, 0.1, 0],
            "WH": [0.3, 0.6, 1.6],
            "WD": [0.1, 0.2, 0.3],
            "WS": [0.25, 0.5, 1.5],
            "M": [0.3, 0.2, 0.2],
            "MT": [0, 0.5, 1],
        }.items()
        for age, value in enumerate(values, 1)
    )
    + "'R10',900,0.5\n'HF09',1,0.1\nCod\n1\n1,3,1\n1\nH.cons\n2,3\n2001,2008\n"
)
SUM = (
    "Summary\n12\n1 0 0\nYear\n2001 2008\nRecruits, age 1, (thousands)\n1 1000\n"
    + "SSB (tonnes)\n1000\n" * 6
    + "Mean F\n1 2\n" * 4
    + "".join(f"{year} {year - 1100} {year - 1500} 0 0 0 0 0 0.3 0.3 0 0\n" for year in YEARS)
)


def series_of(imported):
    values = imported.values
    return values["year"], values["catch"], list(values["indices"].values())


def write(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return [folder / name for name in files]


def lowestoft(rows, title="Made up", years="2001 2008", ages="1 3", shape=1):
    return f"{title}\n1 2\n{years}\n{ages}\n{shape}\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)


def lowestoft_set():
    return {f"{name}.txt": lowestoft(rows) for name, rows in HISTORY.items()}


def year_by_age(rows):
    lines = [",".join(map(str, [year, *row])) for year, row in zip(YEARS, rows, strict=True)]
    return "\n".join(["Year,1,2,3+", *lines]) + "\n"


def flr_table():
    slots = {"stock.n": "n", "harvest": "f", "m": "natmor", "stock.wt": "west", "mat": "matprop"}
    units = {"stock.n": "10^3", "stock.wt": "kg", "harvest": "f"}
    return "slot,age,year,data,units\ncatch,all,2001,5.5,t\n" + "".join(
        f"{slot},{age},{year},{value},{units.get(slot, 'NA')}\n"
        for slot, name in slots.items()
        for year, row in zip(YEARS, HISTORY[name], strict=True)
        for age, value in enumerate(row, 1)
    )


def write_xlsx(path, sheets, corner=(0, 0)):
    with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(corner[0] + number, corner[1], row)
    return path


def write_ods(path, rows, repeated=1):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        kind = 'office:value-type="string"'
        if not isinstance(value, str):
            kind = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    row = '<table:table-row table:number-rows-repeated="{}">{}</table:table-row>'
    body = "".join(row.format(repeated, "".join(map(cell, each))) for each in rows)
    body += row.format(1_048_000, '<table:table-cell table:number-columns-repeated="1024"/>')
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Data">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path
