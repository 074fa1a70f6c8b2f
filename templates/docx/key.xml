{# One variant's worked key. #}
{% import "docx/macros.xml" as word %}
{% block header %}
{{ word.line("Title", say("{title}: worked key", title=page.title)) }}
{% set student = page.student and (page.student.name or page.student.id) %}
{{ word.line("Subtitle", [say("Variant {code}", code=page.code), student, page.points | points] | select | join("  ·  ")) }}
{% endblock %}

{% for question in page.questions %}
{% include "docx/statement.xml" %}
{% for part in question.parts %}
{% set solution = part.solution %}
{% set for_answer = width // 6 if part.options else width * 2 // 5 %}
{% call word.table("Result", [width - for_answer, for_answer]) %}
{% call word.row() %}
{% call word.cell(width - for_answer) %}{{ word.prompt(part, true) }}{% endcall %}
{% call word.cell(for_answer, middle=true) %}{% call word.paragraph("Answer", keep=true) %}
{% if part.kind == "formula" %}
{{ ((part.symbol ~ " = " if part.symbol else "") ~ solution.answer) | maths }}
{% elif part.kind == "choice" %}
{{ solution.answer | run("Strong") }}
{% else %}
{{ solution.answer | with_unit(part.unit) | run("Strong") }}
{{ ("   " ~ say("accept {range}", range=solution.accepted)) | run("Aside") }}
{% endif %}
{% endcall %}{% endcall %}
{% endcall %}
{% endcall %}
{% for option, is_right in zip(part.options, solution.right) %}
{% call word.paragraph("Option") %}
{{ loop.index0 | letter | run }}{{ word.tab() }}{{ option | inline(bold=is_right) }}{{ " ✓" | run if is_right }}
{% endcall %}
{% endfor %}
{% for step in solution.steps %}
{% set lines = step | step_lines %}
{% if step.title %}
{% call word.paragraph("StepTitle", keep=lines or step.table) %}{{ step.title | inline }}{% endcall %}
{% endif %}
{{ step | step_table | blocks }}
{% for tex in lines %}{{ word.equation(tex) }}{% endfor %}
{% endfor %}
{% if solution.mistakes %}
{{ word.line("Mistakes", say("Known mistakes: {mistakes}", mistakes=solution.mistakes | join("; "))) }}
{% endif %}
{{ word.line("Gap", "") }}
{% endfor %}
{% endfor %}
