import { type CellRange, type PageMargins, type PageSettings, rangeName } from '@keepsheet/engine'
import { Printer } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import type { PrintSetup } from '../../protocol/print.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { Checkbox, FieldGroup, FieldRow, NumberField, SelectField, TextArea, TextField } from '../../ui/fields.tsx'
import { Tabs } from '../../ui/Tabs.tsx'
import { joinSections, SECTIONS, splitSections } from './header-codes.ts'
import { MILLIMETRES_PER_INCH, PAPERS, paperOf, usesLetter } from './paper.ts'

interface TabProps {
  readonly settings: PageSettings
  readonly change: (changes: Partial<PageSettings>) => void
}

const ORIENTATIONS = [
  { value: 'portrait', label: 'Portrait' },
  { value: 'landscape', label: 'Landscape' },
]
const SCALINGS = [
  { value: 'percent', label: 'Adjust to a percentage' },
  { value: 'fit', label: 'Fit to pages' },
]
const MARGIN_ROWS: readonly Partial<Record<keyof PageMargins, string>>[] = [
  { top: 'Top', left: 'Left', header: 'Header' },
  { bottom: 'Bottom', right: 'Right', footer: 'Footer' },
]
const SECTION_LABELS = { left: 'left', center: 'centre', right: 'right' }

function PageTab({ settings, change }: TabProps): ReactNode {
  return (
    <>
      <FieldRow>
        <SelectField
          label="Orientation"
          options={ORIENTATIONS}
          value={settings.landscape ? 'landscape' : 'portrait'}
          onChange={(value) => change({ landscape: value === 'landscape' })}
        />
        <SelectField
          label="Paper"
          options={PAPERS.map(({ id, label }) => ({ value: id, label }))}
          value={paperOf(settings.paperSize).id}
          onChange={(paperSize) => change({ paperSize })}
        />
      </FieldRow>
      <SelectField
        label="Scaling"
        options={SCALINGS}
        value={settings.fitToPages ? 'fit' : 'percent'}
        onChange={(value) => change({ fitToPages: value === 'fit' })}
      />
      {settings.fitToPages ? (
        <FieldRow>
          {(['pagesWide', 'pagesTall'] as const).map((key) => (
            <NumberField
              key={key}
              label={key === 'pagesWide' ? 'Pages wide' : 'Pages tall'}
              hint="0 for as many as it takes"
              min={0}
              max={32_767}
              value={settings[key]}
              onChange={(count) => change({ [key]: count })}
            />
          ))}
        </FieldRow>
      ) : (
        <NumberField
          label="Percent of normal size"
          hint="From 10 to 400"
          min={10}
          max={400}
          value={settings.scale}
          onChange={(scale) => change({ scale })}
        />
      )}
    </>
  )
}

function MarginsTab({ settings: { margins, centerAcross, centerDown }, change }: TabProps): ReactNode {
  const [unit, perInch] = usesLetter() ? ['in', 1] : ['cm', MILLIMETRES_PER_INCH / 10]
  return (
    <>
      {MARGIN_ROWS.map((row) => (
        <FieldRow key={Object.keys(row)[0]}>
          {Object.entries(row).map(([side, label]) => (
            <NumberField
              key={side}
              label={`${label} (${unit})`}
              min={0}
              step={0.01}
              value={Number((margins[side as keyof PageMargins] * perInch).toFixed(2))}
              onChange={(size) => change({ margins: { ...margins, [side]: size / perInch } })}
            />
          ))}
        </FieldRow>
      ))}
      <FieldGroup label="Centre on the page">
        <Checkbox
          label="Horizontally"
          checked={centerAcross}
          onChange={(checked) => change({ centerAcross: checked })}
        />
        <Checkbox label="Vertically" checked={centerDown} onChange={(checked) => change({ centerDown: checked })} />
      </FieldGroup>
    </>
  )
}

function SectionFields({ part, settings, change }: TabProps & { readonly part: 'header' | 'footer' }): ReactNode {
  const [sections, setSections] = useState(() => splitSections(settings[part]))
  return (
    <FieldRow>
      {SECTIONS.map((section) => (
        <TextArea
          key={section}
          label={`${part === 'header' ? 'Header' : 'Footer'}, ${SECTION_LABELS[section]}`}
          rows={2}
          value={sections[section]}
          onChange={(codes) => {
            setSections({ ...sections, [section]: codes })
            change({ [part]: joinSections({ ...sections, [section]: codes }) })
          }}
        />
      ))}
    </FieldRow>
  )
}

function HeaderTab(props: TabProps): ReactNode {
  return (
    <>
      <SectionFields part="header" {...props} />
      <SectionFields part="footer" {...props} />
      <p className="field-hint">
        &P is the page number, &N the number of pages, &A the sheet’s name, &F the file’s name, &D the date and &T the
        time. Write && for an ampersand.
      </p>
    </>
  )
}

const textOf = (range: CellRange | undefined): string => (range ? rangeName(range) : '')

/** Closes with true if the sheet is to be printed next. */
export default function PageSetupDialog({
  setup,
  close,
}: { readonly setup: PrintSetup } & DialogProps<boolean>): ReactNode {
  const before = {
    area: setup.area.map(rangeName).join(', '),
    rows: textOf(setup.titles.rows),
    columns: textOf(setup.titles.columns),
  }
  const [settings, setSettings] = useState(setup.settings)
  const [ranges, setRanges] = useState(before)
  const thenPrint = useRef(false)
  const tab: TabProps = { settings, change: (changes) => setSettings({ ...settings, ...changes }) }

  async function submit(): Promise<void> {
    const { area, rows, columns } = ranges
    const prints = thenPrint.current
    const whole = (lines: string): string =>
      /^\s*[$\w]+\s*$/.test(lines) ? `${lines.trim()}:${lines.trim()}` : lines.trim()
    thenPrint.current = false
    await engine.print.change(activeSheetId(), 'Page setup', {
      settings,
      area: area === before.area ? undefined : area.split(/[,;]/).filter((range) => range.trim()),
      titles:
        rows === before.rows && columns === before.columns ? undefined : { rows: whole(rows), columns: whole(columns) },
    })
    close(prints)
  }

  const sheetTab = (
    <>
      <TextField
        label="Print area"
        placeholder="The whole sheet"
        value={ranges.area}
        onChange={(area) => setRanges({ ...ranges, area })}
      />
      <FieldRow>
        <TextField
          label="Rows to repeat"
          hint="Such as 1:2"
          value={ranges.rows}
          onChange={(rows) => setRanges({ ...ranges, rows })}
        />
        <TextField
          label="Columns to repeat"
          hint="Such as A:A"
          value={ranges.columns}
          onChange={(columns) => setRanges({ ...ranges, columns })}
        />
      </FieldRow>
      <FieldGroup label="Also print">
        <Checkbox label="Gridlines" checked={settings.gridlines} onChange={(gridlines) => tab.change({ gridlines })} />
        <Checkbox
          label="Row numbers and column letters"
          checked={settings.headings}
          onChange={(headings) => tab.change({ headings })}
        />
      </FieldGroup>
    </>
  )

  return (
    <Dialog
      title="Page setup"
      size="medium"
      onSubmit={submit}
      extraButtons={
        <Button
          icon={Printer}
          onClick={({ currentTarget: { form } }) => {
            thenPrint.current = form?.checkValidity() ?? false
            form?.requestSubmit()
          }}
        >
          Print…
        </Button>
      }
    >
      <Tabs
        tabs={[
          { id: 'page', label: 'Page', content: <PageTab {...tab} /> },
          { id: 'margins', label: 'Margins', content: <MarginsTab {...tab} /> },
          { id: 'header', label: 'Header and footer', content: <HeaderTab {...tab} /> },
          { id: 'sheet', label: 'Sheet', content: sheetTab },
        ]}
      />
    </Dialog>
  )
}
