<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="shop.CartTest" time="61" tests="5">
<properties><property name="seed" value="90210"/></properties>
<testcase name="adds" classname="shop.CartTest" time="21"/>
<testcase name="removes" classname="shop.CartTest" time="14"><failure message="expected 3 but was 4">at line 77</failure></testcase>
<testcase name="totals" classname="shop.CartTest" time="17"><system-out><![CDATA[<testcase time="999"/>]]></system-out></testcase>
<testcase name="empties" classname="shop.CartTest" time="6"/>
<testcase name="merges" classname="shop.CartTest" time="3"/>
</testsuite>
