from django.urls import path

from apps.people.views import account, administering

urlpatterns = [
    path("account/", account.account, name="account"),
    path("account/password/", account.own_password, name="account-password"),
    path("account/tokens/new/", account.token_new, name="tokens-new"),
    path("tokens/<int:pk>/revoke/", account.token_revoke, name="tokens-revoke"),
    path("members/", administering.member_list, name="members-list"),
    path("members/new/", administering.member_new, name="members-new"),
    path("members/<int:pk>/", administering.member_detail, name="members-detail"),
    path("members/<int:pk>/password/", administering.member_password, name="members-password"),
    path("district/", administering.district_edit, name="district-edit"),
]
