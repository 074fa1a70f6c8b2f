{# A page for the scanner, which holds nothing else. #}
{% import "docx/macros.xml" as word %}
<w:p><w:pPr><w:pStyle w:val="Figure"/><w:spacing w:before="0" w:after="0"/></w:pPr>{{ word.image(grid) }}</w:p>
