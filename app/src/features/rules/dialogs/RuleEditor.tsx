import './rule-dialogs.css'
import type { ReactNode } from 'react'

interface RuleEditorProps<Preset> {
  /** Left out for a rule that is being changed. */
  readonly presets: Readonly<Record<string, Preset>> | undefined
  readonly onPreset: (preset: Preset) => void
  readonly preview: ReactNode
  readonly children: ReactNode
}

/** A rule's fields, with presets above them and a preview beside them. */
export function RuleEditor<Preset>({ presets, onPreset, preview, children }: RuleEditorProps<Preset>): ReactNode {
  return (
    <>
      {presets && (
        <fieldset className="rule-presets" aria-label="Presets">
          {Object.entries(presets).map(([name, preset]) => (
            <button key={name} type="button" onClick={() => onPreset(preset)}>
              {name}
            </button>
          ))}
        </fieldset>
      )}
      <div className="rule-editor">
        <div className="rule-fields">{children}</div>
        <section className="rule-preview" aria-label="Preview">
          <h3 className="field-label">Preview</h3>
          {preview}
        </section>
      </div>
    </>
  )
}
