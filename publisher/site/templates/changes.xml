<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>{{base}}changes.atom</id>
<title>{{site_title}}: changes</title>
<updated>{{updated}}</updated>
<author><name>{{publisher}}{{^publisher}}{{site_title}}{{/publisher}}</name></author>
<link rel="self" type="application/atom+xml" href="{{base}}changes.atom"/>
<link rel="alternate" type="text/html" href="{{base}}"/>
{{#entries}}
<entry>
<id>{{iri}}</id>
<title>{{title}}</title>
<published>{{published}}</published>
<updated>{{updated}}</updated>
<category term="{{change}}"/>
<summary>This {{noun}} was {{change}}.</summary>
<link rel="alternate" type="text/html" href="{{documents}}{{#is_live}}.html{{/is_live}}"/>
{{#is_live}}
<link rel="alternate" type="text/turtle" href="{{documents}}.ttl"/>
{{/is_live}}
</entry>
{{/entries}}
</feed>
