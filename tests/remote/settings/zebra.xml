<yazgfs>
  <server>
    <config>zebra.cfg</config>
    <cql2rpn>cql.properties</cql2rpn>
    <retrievalinfo>
      <retrieval syntax="unimarc" name="F">
        <backend syntax="unimarc" name="zebra::data"/>
      </retrieval>
      <retrieval syntax="xml" name="marcxml">
        <backend syntax="unimarc" name="zebra::data">
          <marc inputformat="marc" outputformat="marcxchange" inputcharset="@ENCODING@"/>
        </backend>
      </retrieval>
    </retrievalinfo>
  </server>
</yazgfs>
