#include "station/intake/headings.h"

#include "textio/words.h"

#include <string.h>

const char *const lcm_column_names[] = {"part",        "quantity", "supplier", "lot",
                                        "order",       "receipt",  "date",     "shipped",
                                        "makers-part", "unit",     "status",   NULL};

/* As heading_key() leaves them, and the better first: a file may have both what was ordered and
 * what was received. From SAP, Odoo, ERPNext, Kingdee and Yonyou, and plain words. */
static const char *const usual[LCM_COLUMN_COUNT] = {
    [LCM_COLUMN_PART] =
        "part partnumber partno partnr pn matnr itemcode materialnumber "
        "materialcode materialno productcode internalreference module sku material product "
        "materialnummer artikelnummer artikelnr artikel itemnumber itemno "
        "item model 物料编码 物料編碼 存货编码 存貨編碼 "
        "物料代码 物料代碼 物料编号 物料編號 料号 料號 品号 品號",
    [LCM_COLUMN_QUANTITY] =
        "receivedquantity quantityreceived receivedqty qtyreceived quantitydone done 实收数量 實收數量 "
        "入库数量 入庫數量 到货数量 到貨數量 quantity qty menge 数量 數量 acceptedquantity 应收数量 "
        "應收數量 pieces pcs anzahl",
    [LCM_COLUMN_SUPPLIER] =
        "suppliername vendorname 供应商名称 供應商名稱 supplier vendor lifnr lieferant contact partner "
        "receivefrom 供应商 供應商 供货单位 供貨單位 厂商 廠商 vendornumber vendorno suppliercode",
    [LCM_COLUMN_LOT] =
        "supplierlot supplierbatch vendorbatch lot lotnumber lotno lotcode charg batchno "
        "batchnumber batch lotserialnumber charge 批号 批號 批次号 批次號 批次 code",
    [LCM_COLUMN_ORDER] =
        "purchaseorder ponumber pono po ebeln order ordernumber orderno source sourcedocument "
        "purchasingdocument bestellung 采购单号 採購單號 采购订单 採購訂單 订单号 訂單號 订单编号 訂單編號",
    [LCM_COLUMN_RECEIPT] =
        "receipt receiptnumber receiptno goodsreceipt grn mblnr materialdocument transfer "
        "reference 单据编号 單據編號 入库单号 入庫單號 id",
    [LCM_COLUMN_DATE] =
        "received datereceived receiveddate receivedon receiptdate arrivaldate 到货日期 到貨日期 "
        "入库日期 入庫日期 budat postingdate buchungsdatum date datum 日期 单据日期 單據日期",
    [LCM_COLUMN_SHIPPED] =
        "shipped shipdate dateshipped shippedon shippingdate 发货日期 發貨日期 出货日期 出貨日期",
    [LCM_COLUMN_MAKERS_PART] =
        "supplierpartnumber supplierpartno supplierpart manufacturerpartnumber mpn mfrpn "
        "规格型号 規格型號 型号 型號",
    [LCM_COLUMN_UNIT] = "uom unitofmeasure meins unit 单位 單位 计量单位 計量單位",
    [LCM_COLUMN_STATUS] = "bwart movementtype status state 单据状态 單據狀態",
};

bool lcm_mapping_parse(const char *const *columns, LcmMapping *mapping, GError **error)
{
    for (size_t i = 0; columns != NULL && columns[i] != NULL; i++) {
        const char *equals = strchr(columns[i], '=');
        if (equals == NULL || equals[1] == '\0')
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "--column \"%s\" is not MEANING=HEADING, such as part=Artikel",
                                    columns[i]);
        g_autofree char *meaning = g_strstrip(g_strndup(columns[i], (size_t)(equals - columns[i])));
        const int32_t column = lcm_words_choose(lcm_column_names, "the column", meaning, error);
        if (column < 0)
            return false;
        mapping->headings[column] = equals + 1;
    }
    return true;
}

/* " receivedquantity " from "Received Quantity (Items)", spaced for finding in a list. It ends at
 * any of `stops`. */
static char *heading_key(const char *heading, const char *stops)
{
    g_autofree char *folded = lcm_words_fold(heading);
    GString *key = g_string_new(" ");
    for (const char *at = folded; *at != '\0' && (key->len == 1 || strchr(stops, *at) == NULL);
         at = g_utf8_next_char(at))
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(key, g_utf8_get_char(at));
    return g_string_free(g_string_append_c(key, ' '), FALSE);
}

/* Lower is better; -1 if the heading does not mean this column. Odoo puts a record's name and a
 * slash before the headings of its lines. */
static ptrdiff_t rank(const char *heading, LcmColumn column, const LcmMapping *mapping)
{
    for (LcmColumn mapped = 0; mapped < LCM_COLUMN_COUNT; mapped++)
        if (mapping->headings[mapped] != NULL &&
            lcm_words_equal(mapping->headings[mapped], heading))
            return mapped == column ? 0 : -1;
    if (mapping->headings[column] != NULL || strlen(heading) > LCM_TEXT_MAX)
        return -1;
    g_autofree char *names = g_strconcat(" ", usual[column], " ", NULL);
    for (const char *rest = heading; rest != NULL; rest = strchr(rest, '/')) {
        rest += *rest == '/';
        g_autofree char *whole = heading_key(rest, "");
        g_autofree char *key = heading_key(rest, "([");
        const char *found = strstr(names, strstr(names, whole) != NULL ? whole : key);
        if (found != NULL)
            return found - names + (rest - heading) * (ptrdiff_t)strlen(names);
    }
    return -1;
}

LcmHeadings lcm_headings_read(const LcmCsvRow *row, const LcmMapping *mapping)
{
    LcmHeadings headings = {.repeated = -1};
    for (LcmColumn column = 0; column < LCM_COLUMN_COUNT; column++) {
        ptrdiff_t best = -1;
        bool tied = false;
        headings.at[column] = -1;
        for (uint32_t i = 0; i < row->count; i++) {
            const ptrdiff_t own = rank(row->cells[i], column, mapping);
            if (own < 0 || (best >= 0 && own > best))
                continue;
            tied = own == best && lcm_words_equal(row->cells[i], row->cells[headings.at[column]]);
            if (own != best)
                headings.at[column] = (int32_t)i;
            best = own;
        }
        headings.found += best >= 0;
        if (tied)
            headings.repeated = (int32_t)column;
    }
    if (headings.at[LCM_COLUMN_PART] < 0 && mapping->headings[LCM_COLUMN_PART] == NULL)
        headings.at[LCM_COLUMN_PART] = headings.at[LCM_COLUMN_MAKERS_PART];
    return headings;
}
