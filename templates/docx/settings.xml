{# Without this, Word opens a file in its compatibility mode. #}
<w:settings {{ namespaces }}>
<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>
<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:lMargin m:val="0"/><m:rMargin m:val="0"/></m:mathPr>
</w:settings>
